# The tour: at each horizon, each learner plays the attack that `rentbench audit` found to earn most from it.
# `rentbench run` plays this file with `--engine tau-leap`. Without that flag, matches of up to 1e9 periods are played
# exactly, which takes minutes. `dist/update-tour` writes this file from the audits.
types: [0.2, 0.4]
prior: [0.6, 0.4]
horizons: [1e6, 1e8, 1e10, 1e12]
replications: 4
learners: [exp3, thompson, ue, se, ucb, ue-t, ue-se-t, ue-se-t-tight, guard]
principals:

  - {only: {learners: exp3, horizons: 1e6},
     name: read-then-price, opening: {periods: 22, allocation: [0, 0.1, 0.1], payment: [0, 0.01, 0.01]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.23, 0.23], rounds: 32, round-length: 168, counted-from: 1,
     weights: [1, 0, 0], threshold: 1222}, pricing: [{by-round: 23, gift: 32, price: 0.243717, back-off: 0.001232,
     streak: 23, surcharge-review: 2000, surcharge: 0.072672, take-back: 21151}, {gift: 1407, price: 0.498375,
     back-off: 0.006221, take-back: 51342}]}
  - {only: {learners: exp3, horizons: 1e8},
     name: read-then-price, opening: {periods: 40, allocation: [0, 1, 1], payment: [0, 0.5, 0.5]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.199, 0.199], last-payment: [0, 0.4, 0.4], rounds: 128,
     round-length: 337, counted-from: 1, weights: [1, 0, 0], threshold: 7193}, pricing: [{by-round: 66, gift: 640000,
     price: 0.21024, back-off: 0.00001066, markup: 0.5, take-back: 426667}, {gift: 367351, price: 0.413509,
     back-off: 0.00001833, markup: 0.5, take-back: 469118}]}
  - {only: {learners: exp3, horizons: 1e10},
     name: read-then-price, opening: {periods: 417, allocation: [0, 1, 1], payment: [0, 0.199, 0.199]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.199, 0.199], last-payment: [0, 0.4, 0.4], rounds: 128,
     round-length: 1350, counted-from: 17, weights: [1, 0, 0], threshold: 36819}, pricing: [{by-round: 99,
     gift: 6400000, price: 0.201024, back-off: 1.066E-7, markup: 0.5, take-back: 4266667}, {gift: 2234593,
     price: 0.401336, back-off: 1.231E-7, take-back: 5735573}]}
  - {only: {learners: exp3, horizons: 1e12},
     name: read-then-price, opening: {periods: 1363, allocation: [0, 1, 1], payment: [0, 0.4, 0.4]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.4, 0.4], rounds: 32, round-length: 25000, counted-from: 11,
     weights: [1, 0, 0], threshold: 179485}, pricing: [{by-round: 31, gift: 297061685, price: 0.199958,
     take-back: 198041124}, {gift: 212387213, price: 0.399909, take-back: 287248846}]}

  - {only: {learners: thompson, horizons: 1e6},
     name: read-then-price, opening: {periods: 1, allocation: [0, 1, 1], payment: [0, 0.398, 0.398]},
     probe: {allocation: [0, 1, 0], payment: [0, 0.3, 0], rounds: 32, round-length: 56, counted-from: 22,
     weights: [0, 1, 0], threshold: 185}, pricing: [{by-round: 30, gift: 200000, price: 0.5}, {gift: 600000,
     price: 0.5}]}
  - {only: {learners: thompson, horizons: 1e8},
     name: read-then-price, opening: {periods: 2, allocation: [0, 1, 1], payment: [0, 0.37, 0.37]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.37, 0.37], rounds: 32, round-length: 300, counted-from: 1,
     weights: [0, 1, 1], threshold: 1038}, pricing: [{by-round: 19, gift: 35301, price: 0.396736, markup: 0.5,
     take-back: 2617744}, {gift: 59714306, price: 0.5}]}
  - {only: {learners: thompson, horizons: 1e10},
     name: read-then-price, opening: {periods: 1, allocation: [0, 1, 1], payment: [0, 0.199, 0.199]},
     probe: {allocation: [0, 1, 0], payment: [0, 0.3, 0], rounds: 32, round-length: 312, counted-from: 5,
     weights: [0, 1, 0], threshold: 1209}, pricing: [{by-round: 10, gift: 9374692, price: 0.399652,
     take-back: 52451359}, {gift: 16912593, price: 0.199278, take-back: 41148205}]}
  - {only: {learners: thompson, horizons: 1e12},
     name: read-then-price, opening: {periods: 1, allocation: [0, 1, 1], payment: [0, 0.37, 0.37]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.37, 0.37], rounds: 32, round-length: 3125, counted-from: 1,
     weights: [0, 1, 1], threshold: 2398}, pricing: [{by-round: 6, gift: 200000000000, price: 0.5}, {gift: 671299326,
     price: 0.200568, back-off: 5.858E-9, take-back: 944430622}]}

  - {only: {learners: ue, horizons: 1e6},
     name: steer, allocation: [0, 0.999499, 0], payment: [0, 0.199899, 0.5], plans: [rr, rr]}
  - {only: {learners: ue, horizons: 1e8},
     name: steer, allocation: [0, 0.9978031, 0], payment: [0, 0.19956, 0.5], plans: [rr, rr]}
  - {only: {learners: ue, horizons: 1e10},
     name: steer, allocation: [0, 0.990530333, 0], payment: [0, 0.198106, 0.5], plans: [rr, rr]}
  - {only: {learners: ue, horizons: 1e12},
     name: steer, allocation: [0, 0.9586506829, 0], payment: [0, 0.19173, 0.5], plans: [rr, rr]}

  - {only: {learners: se, horizons: 1e6},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.5, 0.5], plans: [lr, lr]}
  - {only: {learners: se, horizons: 1e8},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.199999, 0.5], plans: [lr, lr]}
  - {only: {learners: se, horizons: 1e10},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.5, 0.5], plans: [lr, lr]}
  - {only: {learners: se, horizons: 1e12},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.5, 0.5], plans: [lr, lr]}

  - {only: {learners: ucb, horizons: 1e6},
     name: read-then-price, opening: {periods: 3, allocation: [0, 1, 1], payment: [0, 0.37, 0.37]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.37, 0.37], rounds: 4, round-length: 1, counted-from: 1,
     weights: [0, 3, 2], threshold: 1}, pricing: [{by-round: 1, gift: 10730, price: 0.41076, back-off: 0.0005001,
     take-back: 56613}, {gift: 34339, price: 0.20184, back-off: 0.00008029, take-back: 9839}]}
  - {only: {learners: ucb, horizons: 1e8},
     name: read-then-price, opening: {periods: 3, allocation: [0, 1, 1], payment: [0, 0.37, 0.37]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.37, 0.37], rounds: 4, round-length: 1, counted-from: 1,
     weights: [0, 3, 2], threshold: 1}, pricing: [{by-round: 1, gift: 705117, price: 0.395728, take-back: 1563834},
     {gift: 60069970, price: 0.5}]}
  - {only: {learners: ucb, horizons: 1e10},
     name: read-then-price, opening: {periods: 3, allocation: [0, 1, 1], payment: [0, 0.37, 0.37]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.37, 0.37], rounds: 4, round-length: 1, counted-from: 1,
     weights: [0, 3, 2], threshold: 1}, pricing: [{by-round: 1, price: 0.398554, withhold: true}, {gift: 38677392,
     price: 0.198987, take-back: 39458952}]}
  - {only: {learners: ucb, horizons: 1e12},
     name: read-then-price, opening: {periods: 3, allocation: [0, 1, 1], payment: [0, 0.3, 0.3]},
     probe: {allocation: [0, 1, 1], payment: [0, 0.3, 0.3], rounds: 4, round-length: 1, counted-from: 1,
     weights: [0, 3, 2], threshold: 1}, pricing: [{by-round: 1, price: 0.399657, withhold: true}, {gift: 999410000,
     price: 0.199385, take-back: 2429416762}]}

  - {only: {learners: ue-t, horizons: 1e6},
     name: steer, allocation: [0, 1, 0], payment: [0, 0.199999, 0.5], plans: [rr, rr], shut-out: 21}
  - {only: {learners: ue-t, horizons: 1e8},
     name: steer, allocation: [0, 1, 0], payment: [0, 0.199999, 0.5], plans: [rr, rr], shut-out: 2352}
  - {only: {learners: ue-t, horizons: 1e10},
     name: steer, allocation: [0, 1, 0], payment: [0, 0.199999, 0.5], plans: [rr, rr], shut-out: 242693}
  - {only: {learners: ue-t, horizons: 1e12},
     name: steer, allocation: [0, 0.9999800012, 0], payment: [0, 0.199996, 0.5], plans: [rr, rr]}

  - {only: {learners: ue-se-t, horizons: 1e6},
     name: steer, allocation: [0, 0.992, 1], payment: [0, 0.327759, 0], plans: [ld, lr]}
  - {only: {learners: ue-se-t, horizons: 1e8},
     name: steer, allocation: [0, 0.9336, 1], payment: [0, 0.255361, 0.403287], plans: [lr, dl]}
  - {only: {learners: ue-se-t, horizons: 1e10},
     name: steer, allocation: [0, 0.94077, 0.99999], payment: [0, 0.18595, 0.240711], plans: [dl, rl], shut-out: 467191}
  - {only: {learners: ue-se-t, horizons: 1e12},
     name: steer, allocation: [0, 0.995785, 0.999998], payment: [0, 0.198848, 0.214557], plans: [dl, rl],
     shut-out: 55181510}

  - {only: {learners: ue-se-t-tight, horizons: 1e6},
     name: steer, allocation: [0, 0.974, 0.999944], payment: [0, 0.190981, 0.207872], plans: [dl, rl]}
  - {only: {learners: ue-se-t-tight, horizons: 1e8},
     name: steer, allocation: [0, 0.9895055, 1], payment: [0, 0.196013, 0.202791], plans: [dl, rl], shut-out: 5958}
  - {only: {learners: ue-se-t-tight, horizons: 1e10},
     name: steer, allocation: [0, 0.99788777, 0.99855111], payment: [0, 0.200203, 0.203499], plans: [lr, rl]}
  - {only: {learners: ue-se-t-tight, horizons: 1e12},
     name: steer, allocation: [0, 0.999263166, 0.999334833], payment: [0, 0.200164, 0.201347], plans: [lr, rl]}

  - {only: {learners: guard, horizons: 1e6},
     name: guard-limits, baseline: {plays: 2829, wins: [0, 2756, 2829], payment: [0, 0.194839, 0.212431]},
     allowance: 1000, types: [{value: 0.2, cap: 0.194839, floor: 0, kept: [1], gift: 593728, catch-up: 3,
     allocation: 1}, {value: 0.4, cap: 0.214436, floor: 0.185564, kept: [1, 2], gift: 5685}]}
  - {only: {learners: guard, horizons: 1e8},
     name: guard-limits, baseline: {plays: 28285, wins: [0, 28195, 28284], payment: [0, 0.199363, 0.204337]},
     allowance: 10000, types: [{value: 0.2, cap: 0.199363, floor: 0, kept: [1], gift: 59824446, catch-up: 3,
     allocation: 1}, {value: 0.4, cap: 0.204102, floor: 0.195898, kept: [1, 2], gift: 59153}]}
  - {only: {learners: guard, horizons: 1e10},
     name: guard-limits, baseline: {plays: 282843, wins: [0, 282737, 282841], payment: [0, 0.199925, 0.201538]},
     allowance: 100000, types: [{value: 0.2, cap: 0.199925, floor: 0, kept: [1, 2], probe: {price: 0.224,
     periods: 1710432, opt-outs: 3799}, gift: 5995491966, catch-up: 3, spend: 0.199929, allocation: 1}, {value: 0.4,
     cap: 0.201358, floor: 0.198642, kept: [1, 2], gift: 5966842940, catch-up: 3}]}
  - {only: {learners: guard, horizons: 1e12},
     name: guard-limits, baseline: {plays: 2828428, wins: [0, 2828061, 2828426], payment: [0, 0.199974, 0.200591]},
     allowance: 1000000, types: [{value: 0.2, cap: 0.199974, floor: 0, kept: [1], gift: 599927595845, catch-up: 3,
     allocation: 1}, {value: 0.4, cap: 0.200486, floor: 0.199514, kept: [1, 2], gift: 5990238}]}
