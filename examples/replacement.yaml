# A machine wears in continuous time, and breaks down more often as it does. When should it be replaced?
model:
  kind: factored
  constants:
    breakdownRate: [0.01, 0.02, 0.05, 0.1, 0.2, 0.4]
  variables:
    wear: {min: 0, max: 5}
  decisions:
    replace: {min: 0, max: 1}
  cost: 40 * replace
  next:
    wear: "replace == 1 ? 0 : wear"
  costRate: 1 + 0.5 * wear
  events:
    - {name: wears, rate: 0.3, when: wear < 5, next: {wear: wear + 1}}
    - {name: breaks, rate: "breakdownRate[wear]", cost: 100, next: {wear: 0}}
  labels:
    old: wear >= 3
