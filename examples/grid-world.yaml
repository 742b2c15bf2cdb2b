# Cross a slippery field in the least time. One move in five veers to the left or the right, and mud is slow.
model:
  kind: factored
  constants:
    east: [0, 1, 0, -1]
    north: [1, 0, -1, 0]
    mud:
      - [0, 0, 0, 0, 0, 0]
      - [0, 1, 1, 1, 0, 0]
      - [0, 0, 0, 1, 0, 1]
      - [1, 1, 0, 1, 0, 0]
      - [0, 0, 0, 0, 1, 0]
    way: (heading + veer) % 4
  variables:
    x: {min: 0, max: 5}
    y: {min: 0, max: 4}
  decisions:
    heading: {min: 0, max: 3}
  random:
    veer: {values: [-1, 0, 1], probabilities: [0.1, 0.8, 0.1]}
  cost: 1 + 9 * mud[y][x]
  next:
    x: max(0, min(5, x + east[way]))
    y: max(0, min(4, y + north[way]))
criterion: {type: total, until: x == 5 && y == 4}
