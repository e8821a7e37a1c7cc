# A bidder who values a win at $6, with bids of $2, $4, $6, $8 and $10, on made-up prices.
max-price: 10
types: [6]
actions: 6
horizons: [1e4, 1e5, 1e6]
replications: 10
learners: [exp3, ucb, ue-se-t, ue-se-t-tight]
principals:
  - {name: log, label: resampled, file: prices.csv, column: price}
  - {name: log, label: replayed, file: prices.csv, column: price, order: replay}
