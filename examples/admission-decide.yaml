# How many patients of each specialty should be admitted this week?
model:
  kind: admission
  name: A rehabilitation hospital (Nunes, section 4.3)
  specialties:
    - maxAdmissions: 20
      entryCounts: [88, 183, 0]
      transitionCounts: [[6, 3, 68, 297], [11, 13, 14, 581], [10, 5, 180, 133]]
      reentries: 16
      reentryCounts: [259, 415, 66]
      usage: [[1.08, 1.7], [1.03, 0], [0, 3.64]]
    - maxAdmissions: 20
      entryCounts: [1076, 1585, 0]
      transitionCounts: [[31, 56, 219, 2615], [172, 204, 104, 4327], [39, 42, 524, 1062]]
      reentries: 15
      reentryCounts: [1603, 2920, 820]
      usage: [[1.12, 1.29], [1.06, 0], [0, 2.45]]
  resources:
    - {capacity: 60, target: 59, idleCost: 1.6, excessCost: 1.25, overloadCost: 1.25}
    - {capacity: 80, target: 79, idleCost: 1.28, excessCost: 1, overloadCost: 1}
task: decide
state: {x1_1: 9, x1_2: 9, x1_3: 9, x2_1: 9, x2_2: 9, x2_3: 9}
policy:
  planner: ehra
  base: [{rule: incremental-greedy}]
  discount: 0.8
  horizon: 4
  samples: 200
  repeats: 16
