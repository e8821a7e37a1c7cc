# Every pairing that leaps. The leap engine gives leapt.csv.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e6, 1e11]
learners: [ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight]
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
