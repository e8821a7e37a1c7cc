# Tau-leaping at the horizon where it is used. The tau-leap engine gives long.csv.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e12]
learners: [exp3, exp3-printed, swap-regret, ogd, exp3-s, thompson, kl-ucb, tsallis-inf, epsilon-greedy]
principals:
  - {name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}
  - ucb-probe
  - steer
  - name: sift
    clock: {first-price: 0.3, last-price: 0.3, rounds: 32, round-length: 1e5, counted-from: 5, opt-outs: 5e5}
    terms:
      - {by-round: 18, gift: 2e9, price: 0.19, take-back: 3e9}
      - {gift: 3e9, price: 0.38, markup: 0.05, take-back: 5e9}
