# How much should be ordered, if orders take some periods to come and demand that is not met is lost?
model:
  kind: factored
  name: Lost sales with a lead time (Zipkin)
  constants:
    lead: 4
    largest: 7
    penalty: 4
    top: 29
    position: stock + sum(i in 1..lead - 1, due[i])
  variables:
    stock: {min: 0, max: top}
    due[i in 1..lead - 1]: {min: 0, max: largest}
  decisions:
    order: {min: 0, max: "max(0, min(largest, top - position))"}
  random:
    demand: {poisson: 5}
  cost: max(stock - demand, 0) + penalty * max(demand - stock, 0)
  next:
    stock: "min(top, max(stock - demand, 0) + (lead == 1 ? order : due[1]))"
    due[i in 1..lead - 1]: "i == lead - 1 ? order : due[i + 1]"
  measures:
    lost: max(demand - stock, 0)
