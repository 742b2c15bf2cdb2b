# Orders take eight days, so there are 579 million states. How much should be ordered today?
model:
  kind: factored
  name: Lost sales with a long lead time
  constants:
    lead: 8
    level: 50
    cap: 7
    position: stock + sum(i in 1..lead - 1, due[i])
  variables:
    stock: {min: 0, max: 120}
    due[i in 1..lead - 1]: {min: 0, max: 8}
  decisions:
    order: {min: 0, max: 8}
  random:
    demand: {poisson: 5}
  cost: max(stock - demand, 0) + 9 * max(demand - stock, 0)
  next:
    stock: min(120, max(stock - demand, 0) + due[1])
    due[i in 1..lead - 1]: "i == lead - 1 ? order : due[i + 1]"
  rules:
    cappedBaseStock: {order: "max(0, min(cap, level - position))"}
task: learn
timeLimitSeconds: 10
