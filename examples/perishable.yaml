# How much should be ordered of something that keeps for a few days, and is sold oldest first?
model:
  kind: factored
  name: Perishable stock (De Moor, Gijsbrechts and Boute)
  constants:
    life: 2
    lead: 1
    held: sum(i in 1..life, aged[i])
    left[i in 1..life]: min(aged[i], max(sum(j in i..life, aged[j]) - demand, 0))
  variables:
    due[i in 1..lead - 1]: {min: 0, max: 10}
    aged[i in 1..life]: {min: 0, max: 10}
  decisions:
    order: {min: 0, max: 10}
  random:
    demand: {gamma: [4, 1], max: 50}
  cost: 3 * order + 5 * max(demand - held, 0) + 7 * left[life] + sum(i in 1..life - 1, left[i])
  next:
    due[i in 1..lead - 1]: "i == lead - 1 ? order : due[i + 1]"
    aged[1]: "lead == 1 ? order : due[1]"
    aged[i in 2..life]: left[i - 1]
  measures:
    wasted: left[life]
criterion: {type: discounted, discount: 0.99}
