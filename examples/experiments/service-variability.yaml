# After Carvalho and Rodrigues: cost against the variability of service, with the phases seen (auto) and hidden.
name: Cost against service variability
job:
  model:
    kind: server-pool
    capacity: 20
    servers: 3
    arrivalRate: 1
    service: {mean: 1.5}
    costs: {holding: 5, service: 20, activation: 100, rejection: 100, active: 10}
grid:
  model.service.scv: [0.25, 0.5, 1, 2, 4, 8]
  solver.name: [auto, hordijk-loeve]
