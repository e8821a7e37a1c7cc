# Every pairing that leaps. The leap engine gives leapt.csv.
# A guard that rests often leaps slowly, so its long matches are in long-guard.yaml, against fewer principals.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e6, 1e11]
learners: [ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight, {name: guard, inner: [ucb, se], max-horizon: 1e6}]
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
