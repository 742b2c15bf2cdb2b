# Two items share the machine. A change between them costs more than a start or a stop.
model:
  kind: setup-production
  setupCost: [[0, 8, 8], [2, 0, 12], [2, 12, 0]]
  items:
    - {minStock: -40, maxStock: 30, demandRate: 0.6, productionRate: 2, holdingCost: 1, backlogCost: 4}
    - {minStock: -40, maxStock: 30, demandRate: 0.5, productionRate: 1, lotSize: 2, holdingCost: 1, backlogCost: 6}
criterion: {type: discounted, rate: 0.05}
