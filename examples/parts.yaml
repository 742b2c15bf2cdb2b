# Ten items share one van a day. How far is the policy from the best possible, and what is more room worth?
model:
  kind: factored
  name: Items that share a van
  constants:
    room: 17
    mean: [0.6, 0.9, 1.2, 1.5, 1.8, 2.1, 2.4, 2.7, 3, 3.3]
    left[i in 0..9]: stock[i] + order[i] - demand[i]
  variables:
    stock[i in 0..9]: {min: 0, max: 15}
  decisions:
    order[i in 0..9]: {min: 0, max: "15 - stock[i]"}
  allowed: sum(i in 0..9, order[i]) <= room
  random:
    demand[i in 0..9]: {poisson: "mean[i]"}
  cost: "sum(i in 0..9, (order[i] > 0 ? 2 : 0) + 0.3 * max(left[i], 0) + 6 * max(-left[i], 0))"
  next:
    stock[i in 0..9]: max(left[i], 0)
task: learn
timeLimitSeconds: 10
