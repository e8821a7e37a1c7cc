# The noisy menu behind the figures in docs/reference/performance.md.
types: [0.2, 0.4]
actions: 4
horizons: [5e7]
learners: [exp3, ue, se, ucb, ue-t, ue-se-t]
principals:
  - {name: menu, allocation: [0, 0.3, 0.6, 0.9], payment: [0, 0.05, 0.12, 0.32]}
