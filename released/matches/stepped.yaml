# Every built-in learner against every built-in principal. The step and lanes engines give stepped.csv.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [2e4]
learners: [exp3, exp3-printed, ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight, swap-regret, ogd, exp3-s, thompson, kl-ucb,
  tsallis-inf, epsilon-greedy, guard, {name: guard, label: roomy, inner: [ucb, exp3], headroom: 0.1}]
principals:
  - {name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}
  - {name: mixture, menus: [{allocation: [0, 1, 0.5], payment: [0, 0.1, 0.3]}, {allocation: [0, 0, 1], payment: [0, 0, 0.1]}]}
  - {name: schedule, stages: [{periods: 8000, allocation: [0, 0.9, 1], payment: [0, 0.05, 0.3]}, {allocation: [0, 0.9, 1], payment: [0, 0.45, 0.3]}]}
  - {name: log, file: prices.txt}
  - {name: log, label: replay, file: prices.txt, order: replay}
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
