# Stock is spare capacity: growth in demand uses it up, and each building project adds ten units.
model:
  kind: setup-production
  setupCost: [[0, 30], [0, 0]]
  items:
    - minStock: -120
      maxStock: 60
      demandRate: 3
      productionRate: 0.5
      lotSize: 10
      runningCost: 20
      holdingCost: 0.05
      backlogCost: 0.4
      costExponent: 2
criterion: {type: discounted, rate: 0.08}
