# Without re-entries the states can be listed, so the policy is optimal.
model:
  kind: admission
  name: Two specialties and two resources (Nunes, section 4.2)
  specialties:
    - maxAdmissions: 2
      entry: [0.5, 0.5]
      transitions: [[0.4, 0.1, 0.5], [0.1, 0.3, 0.6]]
      usage: [[1.85, 2.25], [2.25, 1.85]]
    - maxAdmissions: 2
      entry: [0.4, 0.6]
      transitions: [[0.2, 0.1, 0.7], [0.1, 0.2, 0.7]]
      usage: [[1.85, 2.25], [2.25, 1.85]]
  resources:
    - {capacity: 5, target: 4, idleCost: 4.5, excessCost: 1.5, overloadCost: 1}
    - {capacity: 5, target: 4, idleCost: 1, excessCost: 1, overloadCost: 1}
