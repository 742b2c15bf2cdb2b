# Vehicle 0 has just come free. Which call should it take?
model:
  kind: dispatch
  vehicles: 2
  arrivalRate: 0.1
  network: {grid: {width: 10, height: 10}}
task: decide
state:
  vehicles:
    - {location: [2, 2], freeIn: 0}
    - {location: [3, 5], freeIn: 1}
  calls:
    - {origin: [3, 4], destination: [8, 8], waited: 4}
    - {origin: [6, 1], destination: [7, 3], waited: 2}
policy: {planner: rollout, base: [{rule: nearest}]}
