version: 1
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e9]
replications: 2
learners: [ucb, ue-se-t]
principals: [bait, {name: menu, label: noisy, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}]
