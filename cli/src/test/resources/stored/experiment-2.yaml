max-price: 100
types: [40, 80]
prior: [0.6, 0.4]
horizons: [200]
replications: 2
learners:
  - {name: exp3, label: my exp3, eta: [0.1, 1e-2]}
  - {name: guard, inner: [ucb, {name: exp3, eta: 0.05}]}
  - {name: ucb, label: my exp3 eta=0.5, max-horizon: 1e6}
principals:
  - {name: log, label: 'café, "prices"', file: prices-2.csv, bids: [0, 20.50, 5e1], order: [resample, replay]}
  - {name: bait, label: myerson}
  - {name: myerson, label: honest}
