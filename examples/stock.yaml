# Order stock each period, at a fixed charge per order. The best policy is (s, S): at 15 or below, order up to 65.
model:
  kind: factored
  constants: {room: 120, backlog: 100, orderCost: 64}
  variables:
    stock: {min: -backlog, max: room, initial: 0}
  decisions:
    order: {min: 0, max: room - stock}
  random:
    demand: {poisson: 21}
  cost: "(order > 0 ? orderCost : 0) + max(stock + order - demand, 0) + 9 * max(demand - stock - order, 0)"
  next:
    stock: max(stock + order - demand, -backlog)
  measures:
    shortage: max(demand - stock - order, 0)
  rules:
    topUp: {order: "max(30 - stock, 0)"}
