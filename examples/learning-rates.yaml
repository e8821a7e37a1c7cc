# A list in place of a number makes a variant for each value.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: {from: 1e3, to: 1e5, per-decade: 2}
replications: 32
learners:
  - {name: exp3, eta: [0.001, 0.01, 0.1]}
principals:
  - {name: myerson, discount: [0.01, 0.05]}
