# A bidder whose value of a win may be $4 or $8, with bids of $2.50, $5, $7.50 and $10, on made-up prices.
max-price: 10
types: [4, 8]
prior: [0.6, 0.4]
actions: 5
horizons: [1e6]
replications: 4
learners: [thompson, ue-se-t-tight, {name: guard, headroom: [0, 0.1]}]
principals:
  - {name: log, file: prices.csv, column: price, order: replay}
