# Two rental sites. Each night up to three cars are moved from A to B, or back, at 2 each. A rental earns 10.
model:
  kind: factored
  constants:
    room: 10
    atA: min(a - move, room)
    atB: min(b + move, room)
  variables:
    a: {min: 0, max: room, initial: 5}
    b: {min: 0, max: room, initial: 5}
  decisions:
    move: {min: "-min(b, 3)", max: "min(a, 3)"}
  random:
    askedA: {poisson: 1.5}
    askedB: {poisson: 2}
    backA: {binomial: [4, 0.5]}
    backB: {uniform: [0, 2]}
  reward: 10 * (min(askedA, atA) + min(askedB, atB)) - 2 * abs(move)
  next:
    a: min(max(atA - askedA, 0) + backA, room)
    b: min(max(atB - askedB, 0) + backB, room)
criterion: {type: discounted, discount: 0.9}
