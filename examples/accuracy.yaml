# The matches on which docs/how-it-works/engines.md compares tau-leap with step.
types: [0.4]
actions: 4
horizons: [1e6]
replications: 300
learners: [exp3, exp3-printed, exp3-s, swap-regret, ogd, thompson, tsallis-inf, epsilon-greedy, kl-ucb]
principals:
  - {name: menu, label: noisy, allocation: [0, 0.3, 0.6, 0.9], payment: [0, 0.05, 0.12, 0.32]}
  - {name: menu, label: tied, allocation: [0, 0.5, 0.5, 0.2], payment: [0, 0.05, 0.052, 0.1]}
  - {name: schedule, label: cut, stages: [{periods: 5e5, allocation: [0, 0.9, 0.5, 0], payment: [0, 0.4, 0.15, 0]}, {allocation: [0, 0.9, 0.5, 0], payment: [0, 0.1, 0.15, 0]}]}
  - {name: creep, baseline-periods: 2e5, base: 0.5, lure: 0.3, final: 0.38}
