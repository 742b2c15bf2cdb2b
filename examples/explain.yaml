# Which rule of two cases comes nearest to the best way to order?
task: explain
maxLeaves: 2
model:
  kind: factored
  variables:
    stock: {min: -100, max: 120, initial: 0}
  decisions:
    order: {min: 0, max: 120 - stock}
  random:
    demand: {poisson: 21}
  cost: "(order > 0 ? 64 : 0) + max(stock + order - demand, 0) + 9 * max(demand - stock - order, 0)"
  next:
    stock: max(stock + order - demand, -100)
