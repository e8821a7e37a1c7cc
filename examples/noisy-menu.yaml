# Every learner with a guarantee, and two without, against a stationary menu and an attack.
types: [0.2, 0.4]
prior: [0.6, 0.4]
actions: 3
horizons: {from: 1e4, to: 1e12}
replications: 20
learners: [{name: exp3, max-horizon: 1e6}, ucb, ue-t, ue-se-t, ue-se-t-tight]
principals:
  - {name: menu, label: noisy, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}
  - split
