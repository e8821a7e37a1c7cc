# The guard at T = 1e12, around a learner that tau-leaps and one that leaps. The tau-leap engine gives long-guard.csv.
# Against sift it rests so often that a match takes many minutes, so that pairing is recorded only at shorter horizons.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e12]
learners: [{name: guard, inner: [thompson, ucb]}]
principals:
  - {name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}
  - ucb-probe
  - steer
