# Every learner that tau-leaps, against every principal that it can leap. The tau-leap engine gives tau-leapt.csv.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e7]
learners: [exp3, exp3-printed, swap-regret, ogd, exp3-s, thompson, kl-ucb, tsallis-inf, epsilon-greedy, guard]
principals:
  - {name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}
  - {name: mixture, menus: [{allocation: [0, 1, 0.5], payment: [0, 0.1, 0.3]}, {allocation: [0, 0, 1], payment: [0, 0, 0.1]}]}
  - {name: schedule, stages: [{periods: 8000, allocation: [0, 0.9, 1], payment: [0, 0.05, 0.3]}, {allocation: [0, 0.9, 1], payment: [0, 0.45, 0.3]}]}
  - {name: log, file: prices.txt}
  - myerson
  - bait
  - {name: probe, probe-length: 500}
  - ucb-probe
  - creep
  - {name: split, shade: 0.01}
  - steer
  - {name: steer, label: planned, allocation: [0, 0.974, 1], payment: [0, 0.191, 0.2078], plans: [dl, rl], shut-out: 100}
  - name: sift
    clock: {first-price: 0.3, last-price: 0.3, rounds: 32, round-length: 96, counted-from: 5, opt-outs: 556}
    terms:
      - {by-round: 18, gift: 2000, price: 0.197, take-back: 3000}
      - {gift: 3000, price: 0.45, markup: 0.05, rebate: 26, take-back: 5000}
