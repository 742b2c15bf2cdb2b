# Which parts should be renewed together, if every visit has a price?
model:
  kind: factored
  name: Maintenance of several parts
  constants:
    parts: 4
    failed: 9
    renewed[i in 1..parts]: "work[i] == renew ? 1 : 0"
  variables:
    wear[i in 1..parts]: {min: 0, max: failed}
  decisions:
    work[i in 1..parts]: {values: [leave, renew]}
  random:
    shock[i in 1..parts]: {binomial: [2, 0.07 + 0.03 * i]}
  cost: >
    (sum(i in 1..parts, renewed[i]) > 0 ? 3 : 0)
    + sum(i in 1..parts, wear[i] == failed ? 10 + 4 * renewed[i] : renewed[i])
  next:
    wear[i in 1..parts]: "min(failed, (work[i] == renew ? 0 : wear[i]) + shock[i])"
  rules:
    onFailure:
      work[i in 1..parts]: "wear[i] == failed ? renew : leave"
