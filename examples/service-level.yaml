# What is the cheapest way to order, if at most 0.08 units a day may be lost?
model:
  kind: factored
  constants:
    left: stock + order - demand
  variables:
    stock: {min: 0, max: 40}
  decisions:
    order: {min: 0, max: 40 - stock}
  random:
    demand: {poisson: 4}
  cost: "(order > 0 ? 10 : 0) + 0.2 * max(left, 0)"
  next:
    stock: max(left, 0)
  measures:
    lost: max(-left, 0)
    orders: order > 0
constraints:
  - {measure: lost, atMost: 0.08}
