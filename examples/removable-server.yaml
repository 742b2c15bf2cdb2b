# Backlog is the queue. With maxStock 0, nothing can be served in advance.
model:
  kind: setup-production
  setupCost: 5
  items:
    - {minStock: -80, maxStock: 0, demandRate: 1, productionRate: 2, runningCost: 10, holdingCost: 0, backlogCost: 1}
criterion: {type: average}
