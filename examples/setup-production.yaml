# Production and stock: when should the machine start, and when stop?
model:
  kind: setup-production
  setupCost: 12
  items:
    - minStock: -80
      maxStock: 40
      demandRate: 1
      orderSizes: [0.6, 0.4]
      productionRate: 1.2
      lotSize: 2
      runningCost: 2
      holdingCost: 1
      backlogCost: 5
criterion: {type: discounted, rate: 0.05}
