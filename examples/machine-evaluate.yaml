# What does it cost never to repair, and how often is the machine down?
model:
  kind: tabular
  labels: {down: [failed]}
  choices:
    - {state: good, action: run, cost: 0, to: {good: 0.8, worn: 0.2}}
    - {state: worn, action: run, cost: 2, to: {worn: 0.6, failed: 0.4}}
    - {state: worn, action: repair, cost: 6, to: {good: 1}}
    - {state: failed, action: replace, cost: 20, to: {good: 1}}
task: evaluate
policy:
  actions: {worn: run}
