# How many servers should be active, if the phases of service cannot be seen?
model:
  kind: server-pool
  capacity: 20
  servers: 3
  arrivalRate: 1
  service: {mean: 1.5, scv: 2}
  costs: {holding: 5, service: 20, activation: 100, rejection: 100, active: 10}
solver: {name: hordijk-loeve}
