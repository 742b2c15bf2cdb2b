# The mean wait per call under two rules, and under rollout on the better one.
model:
  kind: dispatch
  vehicles: 10
  arrivalRate: 0.7
  network: {grid: {width: 10, height: 10}}
task: simulate
horizon: 300
replications: 20
policies:
  - {rule: nearest}
  - {rule: fifo}
  - {planner: rollout, base: [{rule: nearest}]}
