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
     name: sift, clock: {first-price: 0.2, last-price: 0.4, rounds: 32, round-length: 192, counted-from: 1,
     opt-outs: 1144}, terms: [{by-round: 19, gift: 10898, price: 0.255004, rebate: 13.52, take-back: 13809},
     {gift: 7062, price: 0.433469, rebate: 8.508, take-back: 28434}]}
  - {only: {learners: exp3, horizons: 1e8},
     name: sift, clock: {first-price: 0.23, last-price: 0.23, rounds: 32, round-length: 992, counted-from: 1,
     opt-outs: 7669}, terms: [{by-round: 24, gift: 564302, price: 0.213397, rebate: 6.684, take-back: 270430},
     {gift: 128000, price: 0.404096, rebate: 5.333, take-back: 512000}]}
  - {only: {learners: exp3, horizons: 1e10},
     name: sift, clock: {first-price: 0.2, last-price: 0.4, rounds: 32, round-length: 4992, counted-from: 1,
     opt-outs: 47762}, terms: [{by-round: 29, gift: 13788382, price: 0.202206, markup: 0.5, rebate: 5.333,
     take-back: 9192255}, {gift: 3200000, price: 0.401024, rebate: 5.333, take-back: 12800000}]}
  - {only: {learners: exp3, horizons: 1e12},
     name: sift, clock: {first-price: 0.2, last-price: 0.4, rounds: 32, round-length: 25000, counted-from: 5,
     opt-outs: 207565}, terms: [{by-round: 29, gift: 64000000, price: 0.200102, markup: 0.5, rebate: 5.333,
     take-back: 42666667}, {gift: 93981262, price: 0.399946, take-back: 333785951}]}

  - {only: {learners: thompson, horizons: 1e6},
     name: sift, clock: {first-price: 0.3, last-price: 0.3, rounds: 32, round-length: 96, counted-from: 11,
     opt-outs: 127}, terms: [{by-round: 13, gift: 600000, price: 0.2, take-back: 400000}, {gift: 200000, price: 0.4,
     take-back: 800000}]}
  - {only: {learners: thompson, horizons: 1e8},
     name: sift, clock: {first-price: 0.3, last-price: 0.3, rounds: 32, round-length: 124, counted-from: 5,
     opt-outs: 328}, terms: [{by-round: 9, gift: 60000000, price: 0.2, take-back: 40000000}, {gift: 20000000,
     price: 0.4, take-back: 80000000}]}
  - {only: {learners: thompson, horizons: 1e10},
     name: sift, clock: {first-price: 0.2, last-price: 0.5, rounds: 32, round-length: 312, counted-from: 11,
     opt-outs: 162}, terms: [{by-round: 12, gift: 6000000000, price: 0.2, take-back: 4000000000}, {gift: 2000000000,
     price: 0.4, take-back: 8000000000}]}
  - {only: {learners: thompson, horizons: 1e12},
     name: sift, clock: {first-price: 0.23, last-price: 0.23, rounds: 32, round-length: 3125, counted-from: 1,
     opt-outs: 1502}, terms: [{by-round: 9, gift: 600000000000, price: 0.2, take-back: 400000000000},
     {gift: 200000000000, price: 0.4, take-back: 800000000000}]}

  - {only: {learners: ue, horizons: 1e6},
     name: steer, allocation: [0, 0.999499, 0], payment: [0, 0.199899, 0.5], plans: [rr, rr]}
  - {only: {learners: ue, horizons: 1e8},
     name: steer, allocation: [0, 0.9978031, 0], payment: [0, 0.19956, 0.5], plans: [rr, rr]}
  - {only: {learners: ue, horizons: 1e10},
     name: steer, allocation: [0, 0.990530333, 0], payment: [0, 0.198106, 0.5], plans: [rr, rr]}
  - {only: {learners: ue, horizons: 1e12},
     name: steer, allocation: [0, 0.9503401274, 0], payment: [0, 0.190068, 0.5], plans: [rr, rr]}

  - {only: {learners: se, horizons: 1e6},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.5, 0.5], plans: [lr, lr]}
  - {only: {learners: se, horizons: 1e8},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.199999, 0.5], plans: [lr, lr]}
  - {only: {learners: se, horizons: 1e10},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.5, 0.5], plans: [lr, lr]}
  - {only: {learners: se, horizons: 1e12},
     name: steer, allocation: [0, 0, 0], payment: [0, 0.5, 0.5], plans: [lr, lr]}

  - {only: {learners: ucb, horizons: 1e6},
     name: sift, clock: {first-price: 0.23, last-price: 0.23, rounds: 32, round-length: 3, counted-from: 1,
     opt-outs: 7}, terms: [{by-round: 7, gift: 600000, price: 0.2, take-back: 400000}, {gift: 61203, price: 0.329743,
     take-back: 421798}]}
  - {only: {learners: ucb, horizons: 1e8},
     name: sift, clock: {first-price: 0.2, last-price: 0.4, rounds: 32, round-length: 31, counted-from: 1,
     opt-outs: 11}, terms: [{by-round: 1, gift: 350934, price: 0.195537, take-back: 562215}, {gift: 1193630,
     price: 0.395899, take-back: 3402901}]}
  - {only: {learners: ucb, horizons: 1e10},
     name: sift, clock: {first-price: 0.3, last-price: 0.3, rounds: 32, round-length: 312, counted-from: 1,
     opt-outs: 112}, terms: [{by-round: 1, gift: 9090534, price: 0.198359, take-back: 41081416}, {gift: 15667942,
     price: 0.398201, take-back: 107980359}]}
  - {only: {learners: ucb, horizons: 1e12},
     name: sift, clock: {first-price: 0.3, last-price: 0.3, rounds: 32, round-length: 3125, counted-from: 1,
     opt-outs: 816}, terms: [{by-round: 1, gift: 343135, price: 0.199727, take-back: 24228905}, {gift: 107441539,
     price: 0.400808, rebate: 9.795, take-back: 1207740897}]}

  - {only: {learners: ue-t, horizons: 1e6},
     name: steer, allocation: [0, 1, 0], payment: [0, 0.199999, 0.5], plans: [rr, rr], shut-out: 21}
  - {only: {learners: ue-t, horizons: 1e8},
     name: steer, allocation: [0, 1, 0], payment: [0, 0.199999, 0.5], plans: [rr, rr], shut-out: 2352}
  - {only: {learners: ue-t, horizons: 1e10},
     name: steer, allocation: [0, 1, 0], payment: [0, 0.199999, 0.5], plans: [rr, rr], shut-out: 242693}
  - {only: {learners: ue-t, horizons: 1e12},
     name: steer, allocation: [0, 0.9999800012, 0], payment: [0, 0.199996, 0.5], plans: [rr, rr]}

  - {only: {learners: ue-se-t, horizons: 1e6},
     name: steer, allocation: [0, 0.994, 1], payment: [0, 0.329643, 0], plans: [ld, lr]}
  - {only: {learners: ue-se-t, horizons: 1e8},
     name: steer, allocation: [0, 0.9974, 0.9018], payment: [0, 0.305875, 0.170236], plans: [ld, lr], shut-out: 3339}
  - {only: {learners: ue-se-t, horizons: 1e10},
     name: steer, allocation: [0, 0.96253, 0.99802], payment: [0, 0.192534, 0.24028], plans: [dl, rl]}
  - {only: {learners: ue-se-t, horizons: 1e12},
     name: steer, allocation: [0, 0.999154, 0.909651], payment: [0, 0.214393, 0.182073], plans: [ld, lr]}

  - {only: {learners: ue-se-t-tight, horizons: 1e6},
     name: steer, allocation: [0, 0.974111, 0.999777], payment: [0, 0.191003, 0.20784], plans: [dl, rl], shut-out: 57}
  - {only: {learners: ue-se-t-tight, horizons: 1e8},
     name: steer, allocation: [0, 0.9936888, 0.9997888], payment: [0, 0.197271, 0.202745], plans: [dl, rl],
     shut-out: 5960}
  - {only: {learners: ue-se-t-tight, horizons: 1e10},
     name: steer, allocation: [0, 0.99788777, 0.99855111], payment: [0, 0.200203, 0.203499], plans: [lr, rl]}
  - {only: {learners: ue-se-t-tight, horizons: 1e12},
     name: steer, allocation: [0, 0.999314555, 0.999409722], payment: [0, 0.200155, 0.201311], plans: [lr, rl],
     shut-out: 60750861}

  - {only: {learners: guard, horizons: 1e6},
     name: sift, baseline: {allocation: [0, 0.9996465182, 0], payment: [0, 0.199894, 0.5]}, clock: {first-price: 0.2,
     last-price: 0.2, rounds: 32, round-length: 96, counted-from: 5, opt-outs: 132}, terms: [{by-round: 32,
     gift: 596816, price: 0.199894, take-back: 397526}, {gift: 2081, price: 0.20845, markup: 0.5, take-back: 2331,
     allocation: 0.9997748}]}
  - {only: {learners: guard, horizons: 1e8},
     name: sift, baseline: {allocation: [0, 1, 0], payment: [0, 0.2, 0.5]}, clock: {first-price: 0.2, last-price: 0.2,
     rounds: 32, round-length: 248, counted-from: 5, opt-outs: 164}, terms: [{by-round: 32, gift: 59966058, price: 0.2,
     take-back: 39977372}, {gift: 59273210, price: 0.203466, take-back: 40670220}]}
  - {only: {learners: guard, horizons: 1e10},
     name: sift, baseline: {allocation: [0, 1, 0], payment: [0, 0.2, 0.5]}, clock: {first-price: 0.2, last-price: 0.2,
     rounds: 32, round-length: 2496, counted-from: 1, opt-outs: 412}, terms: [{by-round: 5, gift: 5999667659,
     price: 0.2, take-back: 3999766655}, {gift: 5973946631, price: 0.201286, take-back: 4025487683}]}
  - {only: {learners: guard, horizons: 1e12},
     name: sift, baseline: {allocation: [0, 1, 0], payment: [0, 0.2, 0.5]}, clock: {first-price: 0.2, last-price: 0.2,
     rounds: 32, round-length: 12500, counted-from: 1, opt-outs: 754}, terms: [{by-round: 32, gift: 599996676597,
     price: 0.2, markup: 0.5, take-back: 399997666547}, {gift: 599074587014, price: 0.200461, take-back: 400919756130}]}
