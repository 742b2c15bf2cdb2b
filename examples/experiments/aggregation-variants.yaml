# The variants of time aggregation that Alexandre compares, on a smaller inventory. Look at solveSeconds.
name: Variants of time aggregation
job:
  model:
    kind: inventory
    productionRate: 8
    products:
      - {demandRate: 3, holdingCost: 1, backlogCost: 1, maxStock: 8, maxBacklog: 20}
      - {demandRate: 2, holdingCost: 2, backlogCost: 2, maxStock: 8, maxBacklog: 20}
      - {demandRate: 1, holdingCost: 3, backlogCost: 3, maxStock: 8, maxBacklog: 20}
grid:
  solver:
    - {name: value-iteration}
    - {name: time-aggregation, partition: smallest-variable, innerIterations: 0}
    - {name: time-aggregation, partition: smallest-variable, innerIterations: 25}
    - {name: time-aggregation, partition: smallest-variable, order: auto}
    - {name: time-aggregation, partition: absolute-sum, cuts: [10, 30]}
    - {name: time-aggregation, partition: none, focus: {x1: [-3, 3], x2: [-3, 3], x3: [-3, 3]}}
