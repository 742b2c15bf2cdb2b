openapi: 3.0.1
info:
  description: "Markov decision processes, solved with proven bounds. Bodies may be\
    \ JSON or YAML, and gzipped. In replies, an infinite number is the string \"Infinity\"\
    \ or \"-Infinity\"."
  title: Sojourn
  version: "1"
servers:
- url: /
security:
- bearer: []
paths:
  /v1/examples:
    get:
      operationId: listExamples
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExampleList"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List requests that run as they stand
      tags:
      - Catalog
  /v1/experiments:
    get:
      operationId: listExperiments
      parameters:
      - description: The 'nextCursor' of the page before.
        in: query
        name: cursor
        required: false
        schema:
          type: string
          nullable: true
      - description: "Items per page, up to 500; 50 by default."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: "Only those with this text in their name. For a job, also in\
          \ its id or labels, its model's name or kind, or its experiment's name."
        in: query
        name: search
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExperimentPage"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List your experiments
      tags:
      - Experiment
    post:
      operationId: createExperiment
      parameters:
      - description: Repeating a request with the same key returns what the first
          one made.
        in: header
        name: Idempotency-Key
        required: false
        schema:
          type: string
      requestBody:
        content:
          application/json:
            examples:
              aggregation-variants:
                value:
                  grid:
                    solver:
                    - name: value-iteration
                    - innerIterations: 0
                      name: time-aggregation
                      partition: smallest-variable
                    - innerIterations: 25
                      name: time-aggregation
                      partition: smallest-variable
                    - name: time-aggregation
                      order: auto
                      partition: smallest-variable
                    - cuts:
                      - 10
                      - 30
                      name: time-aggregation
                      partition: absolute-sum
                    - focus:
                        x1:
                        - -3
                        - 3
                        x2:
                        - -3
                        - 3
                        x3:
                        - -3
                        - 3
                      name: time-aggregation
                      partition: none
                  job:
                    model:
                      kind: inventory
                      productionRate: 8
                      products:
                      - backlogCost: 1
                        demandRate: 3
                        holdingCost: 1
                        maxBacklog: 20
                        maxStock: 8
                      - backlogCost: 2
                        demandRate: 2
                        holdingCost: 2
                        maxBacklog: 20
                        maxStock: 8
                      - backlogCost: 3
                        demandRate: 1
                        holdingCost: 3
                        maxBacklog: 20
                        maxStock: 8
                  name: Variants of time aggregation
              service-variability:
                value:
                  grid:
                    model.service.scv:
                    - 0.25
                    - 0.5
                    - 1
                    - 2
                    - 4
                    - 8
                    solver.name:
                    - auto
                    - hordijk-loeve
                  job:
                    model:
                      arrivalRate: 1
                      capacity: 20
                      costs:
                        activation: 100
                        active: 10
                        holding: 5
                        rejection: 100
                        service: 20
                      kind: server-pool
                      servers: 3
                      service:
                        mean: 1.5
                  name: Cost against service variability
            schema:
              $ref: "#/components/schemas/ExperimentRequest"
        required: true
      responses:
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Experiment"
          description: Accepted
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Queue a job for every point of a grid
      tags:
      - Experiment
  /v1/experiments/{id}:
    delete:
      operationId: deleteExperiment
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Delete an experiment with its jobs
      tags:
      - Experiment
    get:
      operationId: getExperiment
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: The form of the reply. By default the Accept header decides.
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Experiment"
            text/csv:
              schema:
                type: string
                format: binary
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read the progress and the table of results
      tags:
      - Experiment
  /v1/experiments/{id}/cancel:
    post:
      operationId: cancelExperiment
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Experiment"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Cancel every job that has not ended
      tags:
      - Experiment
  /v1/jobs:
    get:
      operationId: listJobs
      parameters:
      - description: "queued, running, succeeded, failed or cancelled."
        in: query
        name: status
        required: false
        schema:
          type: string
          nullable: true
      - description: Only the jobs on this model.
        in: query
        name: modelId
        required: false
        schema:
          type: string
          format: uuid
          nullable: true
      - description: The same as 'modelId'.
        in: query
        name: model
        required: false
        schema:
          type: string
          format: uuid
          nullable: true
      - description: "Only the jobs with this label: a name, or name=value. It may\
          \ be repeated."
        in: query
        name: label
        required: false
        schema:
          type: string
          nullable: true
      - description: The 'nextCursor' of the page before.
        in: query
        name: cursor
        required: false
        schema:
          type: string
          nullable: true
      - description: "Items per page, up to 500; 50 by default."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: Only the jobs with this task.
        in: query
        name: task
        required: false
        schema:
          type: string
          nullable: true
      - description: "Only those with this text in their name. For a job, also in\
          \ its id or labels, its model's name or kind, or its experiment's name."
        in: query
        name: search
        required: false
        schema:
          type: string
          nullable: true
      - description: "If true, only the jobs that belong to no experiment."
        in: query
        name: single
        required: false
        schema:
          type: boolean
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List your jobs
      tags:
      - Job
    post:
      operationId: createJob
      parameters:
      - description: "wait=N holds the reply for up to N seconds, at most 300, until\
          \ the job ends."
        example: wait=30
        in: header
        name: Prefer
        required: false
        schema:
          type: string
      - description: Repeating a request with the same key returns what the first
          one made.
        in: header
        name: Idempotency-Key
        required: false
        schema:
          type: string
      requestBody:
        content:
          application/json:
            examples:
              a small solve:
                value:
                  model:
                    choices:
                    - action: run
                      cost: 0
                      state: good
                      to:
                        good: 0.8
                        worn: 0.2
                    - action: run
                      cost: 2
                      state: worn
                      to:
                        failed: 0.4
                        worn: 0.6
                    - action: repair
                      cost: 6
                      state: worn
                      to:
                        good: 1
                    - action: replace
                      cost: 20
                      state: failed
                      to:
                        good: 1
                    kind: tabular
                    name: "Run a machine, or repair it"
              admission-decide:
                value:
                  model:
                    kind: admission
                    name: "A rehabilitation hospital (Nunes, section 4.3)"
                    resources:
                    - capacity: 60
                      excessCost: 1.25
                      idleCost: 1.6
                      overloadCost: 1.25
                      target: 59
                    - capacity: 80
                      excessCost: 1
                      idleCost: 1.28
                      overloadCost: 1
                      target: 79
                    specialties:
                    - entryCounts:
                      - 88
                      - 183
                      - 0
                      maxAdmissions: 20
                      reentries: 16
                      reentryCounts:
                      - 259
                      - 415
                      - 66
                      transitionCounts:
                      - - 6
                        - 3
                        - 68
                        - 297
                      - - 11
                        - 13
                        - 14
                        - 581
                      - - 10
                        - 5
                        - 180
                        - 133
                      usage:
                      - - 1.08
                        - 1.7
                      - - 1.03
                        - 0
                      - - 0
                        - 3.64
                    - entryCounts:
                      - 1076
                      - 1585
                      - 0
                      maxAdmissions: 20
                      reentries: 15
                      reentryCounts:
                      - 1603
                      - 2920
                      - 820
                      transitionCounts:
                      - - 31
                        - 56
                        - 219
                        - 2615
                      - - 172
                        - 204
                        - 104
                        - 4327
                      - - 39
                        - 42
                        - 524
                        - 1062
                      usage:
                      - - 1.12
                        - 1.29
                      - - 1.06
                        - 0
                      - - 0
                        - 2.45
                  policy:
                    base:
                    - rule: incremental-greedy
                    discount: 0.8
                    horizon: 4
                    planner: ehra
                    repeats: 16
                    samples: 200
                  state:
                    x1_1: 9
                    x1_2: 9
                    x1_3: 9
                    x2_1: 9
                    x2_2: 9
                    x2_3: 9
                  task: decide
              admission-exact:
                value:
                  model:
                    kind: admission
                    name: "Two specialties and two resources (Nunes, section 4.2)"
                    resources:
                    - capacity: 5
                      excessCost: 1.5
                      idleCost: 4.5
                      overloadCost: 1
                      target: 4
                    - capacity: 5
                      excessCost: 1
                      idleCost: 1
                      overloadCost: 1
                      target: 4
                    specialties:
                    - entry:
                      - 0.5
                      - 0.5
                      maxAdmissions: 2
                      transitions:
                      - - 0.4
                        - 0.1
                        - 0.5
                      - - 0.1
                        - 0.3
                        - 0.6
                      usage:
                      - - 1.85
                        - 2.25
                      - - 2.25
                        - 1.85
                    - entry:
                      - 0.4
                      - 0.6
                      maxAdmissions: 2
                      transitions:
                      - - 0.2
                        - 0.1
                        - 0.7
                      - - 0.1
                        - 0.2
                        - 0.7
                      usage:
                      - - 1.85
                        - 2.25
                      - - 2.25
                        - 1.85
              capacity-expansion:
                value:
                  criterion:
                    rate: 0.08
                    type: discounted
                  model:
                    items:
                    - backlogCost: 0.4
                      costExponent: 2
                      demandRate: 3
                      holdingCost: 0.05
                      lotSize: 10
                      maxStock: 60
                      minStock: -120
                      productionRate: 0.5
                      runningCost: 20
                    kind: setup-production
                    setupCost:
                    - - 0
                      - 30
                    - - 0
                      - 0
              car-rental:
                value:
                  criterion:
                    discount: 0.9
                    type: discounted
                  model:
                    constants:
                      atA: "min(a - move, room)"
                      atB: "min(b + move, room)"
                      room: 10
                    decisions:
                      move:
                        max: "min(a, 3)"
                        min: "-min(b, 3)"
                    kind: factored
                    next:
                      a: "min(max(atA - askedA, 0) + backA, room)"
                      b: "min(max(atB - askedB, 0) + backB, room)"
                    random:
                      askedA:
                        poisson: 1.5
                      askedB:
                        poisson: 2
                      backA:
                        binomial:
                        - 4
                        - 0.5
                      backB:
                        uniform:
                        - 0
                        - 2
                    reward: "10 * (min(askedA, atA) + min(askedB, atB)) - 2 * abs(move)"
                    variables:
                      a:
                        initial: 5
                        max: room
                        min: 0
                      b:
                        initial: 5
                        max: room
                        min: 0
              dispatch-decide:
                value:
                  model:
                    arrivalRate: 0.1
                    kind: dispatch
                    network:
                      grid:
                        height: 10
                        width: 10
                    vehicles: 2
                  policy:
                    base:
                    - rule: nearest
                    planner: rollout
                  state:
                    calls:
                    - destination:
                      - 8
                      - 8
                      origin:
                      - 3
                      - 4
                      waited: 4
                    - destination:
                      - 7
                      - 3
                      origin:
                      - 6
                      - 1
                      waited: 2
                    vehicles:
                    - freeIn: 0
                      location:
                      - 2
                      - 2
                    - freeIn: 1
                      location:
                      - 3
                      - 5
                  task: decide
              dispatch-simulate:
                value:
                  horizon: 300
                  model:
                    arrivalRate: 0.7
                    kind: dispatch
                    network:
                      grid:
                        height: 10
                        width: 10
                    vehicles: 10
                  policies:
                  - rule: nearest
                  - rule: fifo
                  - base:
                    - rule: nearest
                    planner: rollout
                  replications: 20
                  task: simulate
              explain:
                value:
                  maxLeaves: 2
                  model:
                    cost: "(order > 0 ? 64 : 0) + max(stock + order - demand, 0) +\
                      \ 9 * max(demand - stock - order, 0)"
                    decisions:
                      order:
                        max: 120 - stock
                        min: 0
                    kind: factored
                    next:
                      stock: "max(stock + order - demand, -100)"
                    random:
                      demand:
                        poisson: 21
                    variables:
                      stock:
                        initial: 0
                        max: 120
                        min: -100
                  task: explain
              forest:
                value:
                  criterion:
                    discount: 0.9
                    type: discounted
                  model:
                    kind: arrays
                    name: "Let a forest grow (action 0) or cut it (1), with a one\
                      \ in five chance of fire"
                    rewards:
                    - - 0
                      - 0
                    - - 0
                      - 2
                    - - 3
                      - 5
                    transitions:
                    - - - 0.2
                        - 0.8
                        - 0
                      - - 0.2
                        - 0
                        - 0.8
                      - - 0.2
                        - 0
                        - 0.8
                    - - - 1
                        - 0
                        - 0
                      - - 1
                        - 0
                        - 0
                      - - 1
                        - 0
                        - 0
              grid-world:
                value:
                  criterion:
                    type: total
                    until: x == 5 && y == 4
                  model:
                    constants:
                      east:
                      - 0
                      - 1
                      - 0
                      - -1
                      mud:
                      - - 0
                        - 0
                        - 0
                        - 0
                        - 0
                        - 0
                      - - 0
                        - 1
                        - 1
                        - 1
                        - 0
                        - 0
                      - - 0
                        - 0
                        - 0
                        - 1
                        - 0
                        - 1
                      - - 1
                        - 1
                        - 0
                        - 1
                        - 0
                        - 0
                      - - 0
                        - 0
                        - 0
                        - 0
                        - 1
                        - 0
                      north:
                      - 1
                      - 0
                      - -1
                      - 0
                      way: (heading + veer) % 4
                    cost: "1 + 9 * mud[y][x]"
                    decisions:
                      heading:
                        max: 3
                        min: 0
                    kind: factored
                    next:
                      x: "max(0, min(5, x + east[way]))"
                      "y": "max(0, min(4, y + north[way]))"
                    random:
                      veer:
                        probabilities:
                        - 0.1
                        - 0.8
                        - 0.1
                        values:
                        - -1
                        - 0
                        - 1
                    variables:
                      x:
                        max: 5
                        min: 0
                      "y":
                        max: 4
                        min: 0
              inventory:
                value:
                  model:
                    kind: inventory
                    name: Three products on one machine
                    productionRate: 8
                    products:
                    - backlogCost: 1
                      demandRate: 3
                      holdingCost: 1
                      maxBacklog: 30
                      maxStock: 10
                    - backlogCost: 2
                      demandRate: 2
                      holdingCost: 2
                      maxBacklog: 30
                      maxStock: 10
                    - backlogCost: 3
                      demandRate: 1
                      holdingCost: 3
                      maxBacklog: 30
                      maxStock: 10
                  solver:
                    name: time-aggregation
                    partition: smallest-variable
              learn:
                value:
                  model:
                    constants:
                      cap: 7
                      lead: 8
                      level: 50
                      position: "stock + sum(i in 1..lead - 1, due[i])"
                    cost: "max(stock - demand, 0) + 9 * max(demand - stock, 0)"
                    decisions:
                      order:
                        max: 8
                        min: 0
                    kind: factored
                    name: Lost sales with a long lead time
                    next:
                      due[i in 1..lead - 1]: "i == lead - 1 ? order : due[i + 1]"
                      stock: "min(120, max(stock - demand, 0) + due[1])"
                    random:
                      demand:
                        poisson: 5
                    rules:
                      cappedBaseStock:
                        order: "max(0, min(cap, level - position))"
                    variables:
                      due[i in 1..lead - 1]:
                        max: 8
                        min: 0
                      stock:
                        max: 120
                        min: 0
                  task: learn
                  timeLimitSeconds: 10
              lost-sales:
                value:
                  model:
                    constants:
                      largest: 7
                      lead: 4
                      penalty: 4
                      position: "stock + sum(i in 1..lead - 1, due[i])"
                      top: 29
                    cost: "max(stock - demand, 0) + penalty * max(demand - stock,\
                      \ 0)"
                    decisions:
                      order:
                        max: "max(0, min(largest, top - position))"
                        min: 0
                    kind: factored
                    measures:
                      lost: "max(demand - stock, 0)"
                    name: Lost sales with a lead time (Zipkin)
                    next:
                      due[i in 1..lead - 1]: "i == lead - 1 ? order : due[i + 1]"
                      stock: "min(top, max(stock - demand, 0) + (lead == 1 ? order\
                        \ : due[1]))"
                    random:
                      demand:
                        poisson: 5
                    variables:
                      due[i in 1..lead - 1]:
                        max: largest
                        min: 0
                      stock:
                        max: top
                        min: 0
              machine:
                value:
                  model:
                    choices:
                    - action: run
                      cost: 0
                      state: good
                      to:
                        good: 0.8
                        worn: 0.2
                    - action: run
                      cost: 2
                      state: worn
                      to:
                        failed: 0.4
                        worn: 0.6
                    - action: repair
                      cost: 6
                      state: worn
                      to:
                        good: 1
                    - action: replace
                      cost: 20
                      state: failed
                      to:
                        good: 1
                    kind: tabular
                    name: "Run a machine, or repair it"
              machine-evaluate:
                value:
                  model:
                    choices:
                    - action: run
                      cost: 0
                      state: good
                      to:
                        good: 0.8
                        worn: 0.2
                    - action: run
                      cost: 2
                      state: worn
                      to:
                        failed: 0.4
                        worn: 0.6
                    - action: repair
                      cost: 6
                      state: worn
                      to:
                        good: 1
                    - action: replace
                      cost: 20
                      state: failed
                      to:
                        good: 1
                    kind: tabular
                    labels:
                      down:
                      - failed
                  policy:
                    actions:
                      worn: run
                  task: evaluate
              maintenance:
                value:
                  model:
                    constants:
                      failed: 9
                      parts: 4
                      renewed[i in 1..parts]: "work[i] == renew ? 1 : 0"
                    cost: |
                      (sum(i in 1..parts, renewed[i]) > 0 ? 3 : 0) + sum(i in 1..parts, wear[i] == failed ? 10 + 4 * renewed[i] : renewed[i])
                    decisions:
                      work[i in 1..parts]:
                        values:
                        - leave
                        - renew
                    kind: factored
                    name: Maintenance of several parts
                    next:
                      wear[i in 1..parts]: "min(failed, (work[i] == renew ? 0 : wear[i])\
                        \ + shock[i])"
                    random:
                      shock[i in 1..parts]:
                        binomial:
                        - 2
                        - 0.07 + 0.03 * i
                    rules:
                      onFailure:
                        work[i in 1..parts]: "wear[i] == failed ? renew : leave"
                    variables:
                      wear[i in 1..parts]:
                        max: failed
                        min: 0
              parts:
                value:
                  model:
                    allowed: "sum(i in 0..9, order[i]) <= room"
                    constants:
                      left[i in 0..9]: "stock[i] + order[i] - demand[i]"
                      mean:
                      - 0.6
                      - 0.9
                      - 1.2
                      - 1.5
                      - 1.8
                      - 2.1
                      - 2.4
                      - 2.7
                      - 3
                      - 3.3
                      room: 17
                    cost: "sum(i in 0..9, (order[i] > 0 ? 2 : 0) + 0.3 * max(left[i],\
                      \ 0) + 6 * max(-left[i], 0))"
                    decisions:
                      order[i in 0..9]:
                        max: "15 - stock[i]"
                        min: 0
                    kind: factored
                    name: Items that share a van
                    next:
                      stock[i in 0..9]: "max(left[i], 0)"
                    random:
                      demand[i in 0..9]:
                        poisson: "mean[i]"
                    variables:
                      stock[i in 0..9]:
                        max: 15
                        min: 0
                  task: learn
                  timeLimitSeconds: 10
              perishable:
                value:
                  criterion:
                    discount: 0.99
                    type: discounted
                  model:
                    constants:
                      held: "sum(i in 1..life, aged[i])"
                      lead: 1
                      left[i in 1..life]: "min(aged[i], max(sum(j in i..life, aged[j])\
                        \ - demand, 0))"
                      life: 2
                    cost: "3 * order + 5 * max(demand - held, 0) + 7 * left[life]\
                      \ + sum(i in 1..life - 1, left[i])"
                    decisions:
                      order:
                        max: 10
                        min: 0
                    kind: factored
                    measures:
                      wasted: "left[life]"
                    name: "Perishable stock (De Moor, Gijsbrechts and Boute)"
                    next:
                      aged[1]: "lead == 1 ? order : due[1]"
                      aged[i in 2..life]: "left[i - 1]"
                      due[i in 1..lead - 1]: "i == lead - 1 ? order : due[i + 1]"
                    random:
                      demand:
                        gamma:
                        - 4
                        - 1
                        max: 50
                    variables:
                      aged[i in 1..life]:
                        max: 10
                        min: 0
                      due[i in 1..lead - 1]:
                        max: 10
                        min: 0
              removable-server:
                value:
                  criterion:
                    type: average
                  model:
                    items:
                    - backlogCost: 1
                      demandRate: 1
                      holdingCost: 0
                      maxStock: 0
                      minStock: -80
                      productionRate: 2
                      runningCost: 10
                    kind: setup-production
                    setupCost: 5
              replacement:
                value:
                  model:
                    constants:
                      breakdownRate:
                      - 0.01
                      - 0.02
                      - 0.05
                      - 0.1
                      - 0.2
                      - 0.4
                    cost: 40 * replace
                    costRate: 1 + 0.5 * wear
                    decisions:
                      replace:
                        max: 1
                        min: 0
                    events:
                    - name: wears
                      next:
                        wear: wear + 1
                      rate: 0.3
                      when: wear < 5
                    - cost: 100
                      name: breaks
                      next:
                        wear: 0
                      rate: "breakdownRate[wear]"
                    kind: factored
                    labels:
                      old: wear >= 3
                    next:
                      wear: "replace == 1 ? 0 : wear"
                    variables:
                      wear:
                        max: 5
                        min: 0
              routing:
                value:
                  model:
                    arrivalRate: 1
                    kind: routing
                    name: A slow cheap server and a fast dear one
                    servers:
                    - capacity: 40
                      holdingCost: 1
                      serviceRate: 0.5
                    - capacity: 40
                      holdingCost: 4
                      serviceRate: 1.5
              server-pool:
                value:
                  model:
                    arrivalRate: 1
                    capacity: 20
                    costs:
                      activation: 100
                      active: 10
                      holding: 5
                      rejection: 100
                      service: 20
                    kind: server-pool
                    servers: 3
                    service:
                      mean: 1.5
                      scv: 2
                  solver:
                    name: hordijk-loeve
              service-level:
                value:
                  constraints:
                  - atMost: 0.08
                    measure: lost
                  model:
                    constants:
                      left: stock + order - demand
                    cost: "(order > 0 ? 10 : 0) + 0.2 * max(left, 0)"
                    decisions:
                      order:
                        max: 40 - stock
                        min: 0
                    kind: factored
                    measures:
                      lost: "max(-left, 0)"
                      orders: order > 0
                    next:
                      stock: "max(left, 0)"
                    random:
                      demand:
                        poisson: 4
                    variables:
                      stock:
                        max: 40
                        min: 0
              setup-production:
                value:
                  criterion:
                    rate: 0.05
                    type: discounted
                  model:
                    items:
                    - backlogCost: 5
                      demandRate: 1
                      holdingCost: 1
                      lotSize: 2
                      maxStock: 40
                      minStock: -80
                      orderSizes:
                      - 0.6
                      - 0.4
                      productionRate: 1.2
                      runningCost: 2
                    kind: setup-production
                    setupCost: 12
              setup-two-items:
                value:
                  criterion:
                    rate: 0.05
                    type: discounted
                  model:
                    items:
                    - backlogCost: 4
                      demandRate: 0.6
                      holdingCost: 1
                      maxStock: 30
                      minStock: -40
                      productionRate: 2
                    - backlogCost: 6
                      demandRate: 0.5
                      holdingCost: 1
                      lotSize: 2
                      maxStock: 30
                      minStock: -40
                      productionRate: 1
                    kind: setup-production
                    setupCost:
                    - - 0
                      - 8
                      - 8
                    - - 2
                      - 0
                      - 12
                    - - 2
                      - 12
                      - 0
              stock:
                value:
                  model:
                    constants:
                      backlog: 100
                      orderCost: 64
                      room: 120
                    cost: "(order > 0 ? orderCost : 0) + max(stock + order - demand,\
                      \ 0) + 9 * max(demand - stock - order, 0)"
                    decisions:
                      order:
                        max: room - stock
                        min: 0
                    kind: factored
                    measures:
                      shortage: "max(demand - stock - order, 0)"
                    next:
                      stock: "max(stock + order - demand, -backlog)"
                    random:
                      demand:
                        poisson: 21
                    rules:
                      topUp:
                        order: "max(30 - stock, 0)"
                    variables:
                      stock:
                        initial: 0
                        max: room
                        min: -backlog
            schema:
              $ref: "#/components/schemas/JobRequest"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: OK
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: Accepted
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Queue a job; the status is 200 if it ends within the wait
      tags:
      - Job
  /v1/jobs/{id}:
    delete:
      operationId: deleteJob
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Delete a job and its policy, stopping it if it runs"
      tags:
      - Job
    get:
      operationId: getJob
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "wait=N holds the reply for up to N seconds, at most 300, until\
          \ the job ends."
        example: wait=30
        in: header
        name: Prefer
        required: false
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Read a job, perhaps waiting for it to end"
      tags:
      - Job
  /v1/jobs/{id}/cancel:
    post:
      operationId: cancelJob
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "wait=N holds the reply for up to N seconds, at most 300, until\
          \ the job ends."
        example: wait=30
        in: header
        name: Prefer
        required: false
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: OK
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: Accepted
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Stop a job, keeping its best policy; the status is 202 if it is still\
        \ stopping"
      tags:
      - Job
  /v1/jobs/{id}/events:
    get:
      operationId: watchJob
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            text/event-stream:
              schema:
                type: string
                format: binary
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Stream 'progress' events, then one 'job' event"
      tags:
      - Job
  /v1/jobs/{id}/faults:
    post:
      operationId: placeJobFaults
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            examples:
              for the job machine:
                value:
                  model:
                    choices:
                    - action: run
                      cost: 0
                      state: good
                      to:
                        good: 0.8
                        worn: 0.2
                    - action: run
                      cost: 2
                      state: worn
                      to:
                        failed: 0.4
                        worn: 0.6
                    - action: repair
                      cost: 6
                      state: worn
                      to:
                        good: 1
                    - action: replace
                      cost: 20
                      state: failed
                      to:
                        good: 1
                    kind: tabular
                    name: "Run a machine, or repair it"
            schema:
              $ref: "#/components/schemas/JobRequest"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobFaults"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Find the lines of a failed job's faults in the text of its request
      tags:
      - Job
  /v1/jobs/{id}/policy:
    get:
      operationId: downloadPolicy
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: The form of the reply. By default the Accept header decides.
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: "With a finite horizon, the number of decisions already made."
        in: query
        name: stage
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                type: string
                format: binary
            application/x-ndjson:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Stream the policy; the header Sojourn-Stop-Reason says why its job
        ended
      tags:
      - Policy
  /v1/jobs/{id}/policy/differences/{other}:
    get:
      operationId: comparePolicies
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: The id of the job to compare with.
        in: path
        name: other
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Differences"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Count where the policy differs from another job's, over all states\
        \ and stages"
      tags:
      - View
  /v1/jobs/{id}/policy/lookup:
    post:
      operationId: lookUpPolicy
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            examples:
              for the job machine:
                value:
                  states:
                  - worn
            schema:
              $ref: "#/components/schemas/Lookup"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Decisions"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Find the actions for some states
      tags:
      - Policy
  /v1/jobs/{id}/policy/outline:
    get:
      operationId: outlinePolicy
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Outline"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read the policy's size and the ranges of its variables
      tags:
      - View
  /v1/jobs/{id}/policy/rows:
    get:
      operationId: listPolicyRows
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: How many rows to skip.
        in: query
        name: offset
        required: false
        schema:
          type: integer
          format: int64
          nullable: true
      - description: "Items per page, up to 500; 50 by default."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: "With a finite horizon, the number of decisions already made."
        in: query
        name: stage
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Decisions"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read some rows of the policy
      tags:
      - View
  /v1/jobs/{id}/policy/slice:
    post:
      operationId: slicePolicy
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            examples:
              for the job inventory:
                value:
                  fixed:
                    x3: 0
                  x: x1
                  "y": x2
            schema:
              $ref: "#/components/schemas/Slice"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Plane"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read the actions and values over two variables
      tags:
      - View
  /v1/jobs/{id}/trace:
    get:
      operationId: getTrace
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Trace"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read how the bounds closed
      tags:
      - Job
  /v1/me:
    get:
      operationId: getCaller
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Caller"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read which tenant you are
      tags:
      - Catalog
  /v1/model-kinds:
    get:
      operationId: listModelKinds
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List the kinds of model
      tags:
      - Catalog
  /v1/models:
    get:
      operationId: listModels
      parameters:
      - description: The 'nextCursor' of the page before.
        in: query
        name: cursor
        required: false
        schema:
          type: string
          nullable: true
      - description: "Items per page, up to 500; 50 by default."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelPage"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List your models
      tags:
      - Model
    post:
      operationId: createModel
      parameters:
      - description: Repeating a request with the same key returns what the first
          one made.
        in: header
        name: Idempotency-Key
        required: false
        schema:
          type: string
      requestBody:
        content:
          application/json:
            examples:
              admission:
                value:
                  kind: admission
                  name: "Two specialties and two resources (Nunes, section 4.2)"
                  resources:
                  - capacity: 5
                    excessCost: 1.5
                    idleCost: 4.5
                    overloadCost: 1
                    target: 4
                  - capacity: 5
                    excessCost: 1
                    idleCost: 1
                    overloadCost: 1
                    target: 4
                  specialties:
                  - entry:
                    - 0.5
                    - 0.5
                    maxAdmissions: 2
                    transitions:
                    - - 0.4
                      - 0.1
                      - 0.5
                    - - 0.1
                      - 0.3
                      - 0.6
                    usage:
                    - - 1.85
                      - 2.25
                    - - 2.25
                      - 1.85
                  - entry:
                    - 0.4
                    - 0.6
                    maxAdmissions: 2
                    transitions:
                    - - 0.2
                      - 0.1
                      - 0.7
                    - - 0.1
                      - 0.2
                      - 0.7
                    usage:
                    - - 1.85
                      - 2.25
                    - - 2.25
                      - 1.85
              arrays:
                value:
                  kind: arrays
                  name: "Let a forest grow (action 0) or cut it (1), with a one in\
                    \ five chance of fire"
                  rewards:
                  - - 0
                    - 0
                  - - 0
                    - 2
                  - - 3
                    - 5
                  transitions:
                  - - - 0.2
                      - 0.8
                      - 0
                    - - 0.2
                      - 0
                      - 0.8
                    - - 0.2
                      - 0
                      - 0.8
                  - - - 1
                      - 0
                      - 0
                    - - 1
                      - 0
                      - 0
                    - - 1
                      - 0
                      - 0
              dispatch:
                value:
                  arrivalRate: 0.7
                  kind: dispatch
                  network:
                    grid:
                      height: 10
                      width: 10
                  vehicles: 10
              factored:
                value:
                  constants:
                    left: stock + order - demand
                  cost: "(order > 0 ? 10 : 0) + 0.2 * max(left, 0)"
                  decisions:
                    order:
                      max: 40 - stock
                      min: 0
                  kind: factored
                  measures:
                    lost: "max(-left, 0)"
                    orders: order > 0
                  next:
                    stock: "max(left, 0)"
                  random:
                    demand:
                      poisson: 4
                  variables:
                    stock:
                      max: 40
                      min: 0
              inventory:
                value:
                  kind: inventory
                  name: Three products on one machine
                  productionRate: 8
                  products:
                  - backlogCost: 1
                    demandRate: 3
                    holdingCost: 1
                    maxBacklog: 30
                    maxStock: 10
                  - backlogCost: 2
                    demandRate: 2
                    holdingCost: 2
                    maxBacklog: 30
                    maxStock: 10
                  - backlogCost: 3
                    demandRate: 1
                    holdingCost: 3
                    maxBacklog: 30
                    maxStock: 10
              routing:
                value:
                  arrivalRate: 1
                  kind: routing
                  name: A slow cheap server and a fast dear one
                  servers:
                  - capacity: 40
                    holdingCost: 1
                    serviceRate: 0.5
                  - capacity: 40
                    holdingCost: 4
                    serviceRate: 1.5
              server-pool:
                value:
                  arrivalRate: 1
                  capacity: 20
                  costs:
                    activation: 100
                    active: 10
                    holding: 5
                    rejection: 100
                    service: 20
                  kind: server-pool
                  servers: 3
                  service:
                    mean: 1.5
                    scv: 2
              setup-production:
                value:
                  items:
                  - backlogCost: 1
                    demandRate: 1
                    holdingCost: 0
                    maxStock: 0
                    minStock: -80
                    productionRate: 2
                    runningCost: 10
                  kind: setup-production
                  setupCost: 5
              tabular:
                value:
                  choices:
                  - action: run
                    cost: 0
                    state: good
                    to:
                      good: 0.8
                      worn: 0.2
                  - action: run
                    cost: 2
                    state: worn
                    to:
                      failed: 0.4
                      worn: 0.6
                  - action: repair
                    cost: 6
                    state: worn
                    to:
                      good: 1
                  - action: replace
                    cost: 20
                    state: failed
                    to:
                      good: 1
                  kind: tabular
                  name: "Run a machine, or repair it"
            schema:
              $ref: "#/components/schemas/ModelDefinition"
          multipart/form-data:
            schema:
              type: object
              properties:
                columns:
                  type: string
                  description: "For tables, a JSON object that overrides the guess\
                    \ of what each column is, such as {\"episode\": \"pipe_id\", \"\
                    rate\": null}."
                  example: ""
                constants:
                  type: string
                  description: "A JSON object: a PRISM model's open constants, or\
                    \ the options for patient records."
                  example: "{}"
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                format:
                  type: string
                  description: Found from the files by default.
                  enum:
                  - npz
                  - json
                  - yaml
                  - prism
                  - drn
                  - prism-explicit
                  - storm-explicit
                  - cassandra
                  - patient-records
                  - xlsx
                  - csv
                  - tsv
              required:
              - file
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredModel"
          description: Created
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Check a model and store it
      tags:
      - Model
  /v1/models/validate:
    post:
      operationId: validateModel
      requestBody:
        content:
          application/json:
            examples:
              admission:
                value:
                  kind: admission
                  name: "Two specialties and two resources (Nunes, section 4.2)"
                  resources:
                  - capacity: 5
                    excessCost: 1.5
                    idleCost: 4.5
                    overloadCost: 1
                    target: 4
                  - capacity: 5
                    excessCost: 1
                    idleCost: 1
                    overloadCost: 1
                    target: 4
                  specialties:
                  - entry:
                    - 0.5
                    - 0.5
                    maxAdmissions: 2
                    transitions:
                    - - 0.4
                      - 0.1
                      - 0.5
                    - - 0.1
                      - 0.3
                      - 0.6
                    usage:
                    - - 1.85
                      - 2.25
                    - - 2.25
                      - 1.85
                  - entry:
                    - 0.4
                    - 0.6
                    maxAdmissions: 2
                    transitions:
                    - - 0.2
                      - 0.1
                      - 0.7
                    - - 0.1
                      - 0.2
                      - 0.7
                    usage:
                    - - 1.85
                      - 2.25
                    - - 2.25
                      - 1.85
              arrays:
                value:
                  kind: arrays
                  name: "Let a forest grow (action 0) or cut it (1), with a one in\
                    \ five chance of fire"
                  rewards:
                  - - 0
                    - 0
                  - - 0
                    - 2
                  - - 3
                    - 5
                  transitions:
                  - - - 0.2
                      - 0.8
                      - 0
                    - - 0.2
                      - 0
                      - 0.8
                    - - 0.2
                      - 0
                      - 0.8
                  - - - 1
                      - 0
                      - 0
                    - - 1
                      - 0
                      - 0
                    - - 1
                      - 0
                      - 0
              dispatch:
                value:
                  arrivalRate: 0.7
                  kind: dispatch
                  network:
                    grid:
                      height: 10
                      width: 10
                  vehicles: 10
              factored:
                value:
                  constants:
                    left: stock + order - demand
                  cost: "(order > 0 ? 10 : 0) + 0.2 * max(left, 0)"
                  decisions:
                    order:
                      max: 40 - stock
                      min: 0
                  kind: factored
                  measures:
                    lost: "max(-left, 0)"
                    orders: order > 0
                  next:
                    stock: "max(left, 0)"
                  random:
                    demand:
                      poisson: 4
                  variables:
                    stock:
                      max: 40
                      min: 0
              inventory:
                value:
                  kind: inventory
                  name: Three products on one machine
                  productionRate: 8
                  products:
                  - backlogCost: 1
                    demandRate: 3
                    holdingCost: 1
                    maxBacklog: 30
                    maxStock: 10
                  - backlogCost: 2
                    demandRate: 2
                    holdingCost: 2
                    maxBacklog: 30
                    maxStock: 10
                  - backlogCost: 3
                    demandRate: 1
                    holdingCost: 3
                    maxBacklog: 30
                    maxStock: 10
              routing:
                value:
                  arrivalRate: 1
                  kind: routing
                  name: A slow cheap server and a fast dear one
                  servers:
                  - capacity: 40
                    holdingCost: 1
                    serviceRate: 0.5
                  - capacity: 40
                    holdingCost: 4
                    serviceRate: 1.5
              server-pool:
                value:
                  arrivalRate: 1
                  capacity: 20
                  costs:
                    activation: 100
                    active: 10
                    holding: 5
                    rejection: 100
                    service: 20
                  kind: server-pool
                  servers: 3
                  service:
                    mean: 1.5
                    scv: 2
              setup-production:
                value:
                  items:
                  - backlogCost: 1
                    demandRate: 1
                    holdingCost: 0
                    maxStock: 0
                    minStock: -80
                    productionRate: 2
                    runningCost: 10
                  kind: setup-production
                  setupCost: 5
              tabular:
                value:
                  choices:
                  - action: run
                    cost: 0
                    state: good
                    to:
                      good: 0.8
                      worn: 0.2
                  - action: run
                    cost: 2
                    state: worn
                    to:
                      failed: 0.4
                      worn: 0.6
                  - action: repair
                    cost: 6
                    state: worn
                    to:
                      good: 1
                  - action: replace
                    cost: 20
                    state: failed
                    to:
                      good: 1
                  kind: tabular
                  name: "Run a machine, or repair it"
            schema:
              $ref: "#/components/schemas/ModelDefinition"
          multipart/form-data:
            schema:
              type: object
              properties:
                columns:
                  type: string
                  description: "For tables, a JSON object that overrides the guess\
                    \ of what each column is, such as {\"episode\": \"pipe_id\", \"\
                    rate\": null}."
                  example: ""
                constants:
                  type: string
                  description: "A JSON object: a PRISM model's open constants, or\
                    \ the options for patient records."
                  example: "{}"
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                format:
                  type: string
                  description: Found from the files by default.
                  enum:
                  - npz
                  - json
                  - yaml
                  - prism
                  - drn
                  - prism-explicit
                  - storm-explicit
                  - cassandra
                  - patient-records
                  - xlsx
                  - csv
                  - tsv
              required:
              - file
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelSummary"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Check a model, storing nothing"
      tags:
      - Model
  /v1/models/{id}:
    delete:
      operationId: deleteModel
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Delete a model that no job uses
      tags:
      - Model
    get:
      operationId: getModel
      parameters:
      - description: The id from the reply that created it.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredModel"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read a model
      tags:
      - Model
  /v1/policies:
    get:
      operationId: listNamedPolicies
      parameters:
      - description: The 'nextCursor' of the page before.
        in: query
        name: cursor
        required: false
        schema:
          type: string
          nullable: true
      - description: "Items per page, up to 500; 50 by default."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NamedPolicyPage"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "List your published policies, each with the version that it serves"
      tags:
      - NamedPolicy
  /v1/policies/{name}:
    delete:
      operationId: deleteNamedPolicy
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: Go ahead only if the name still has this ETag.
        in: header
        name: If-Match
        required: false
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Delete a name and its versions, but not their jobs"
      tags:
      - NamedPolicy
    get:
      operationId: getNamedPolicy
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: Go ahead only if the name does not have this ETag; * means that
          it must be new.
        in: header
        name: If-None-Match
        required: false
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NamedPolicy"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Read which version a name serves
      tags:
      - NamedPolicy
    put:
      operationId: publishPolicy
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: Go ahead only if the name still has this ETag.
        in: header
        name: If-Match
        required: false
        schema:
          type: string
      - description: Go ahead only if the name does not have this ETag; * means that
          it must be new.
        in: header
        name: If-None-Match
        required: false
        schema:
          type: string
      requestBody:
        content:
          application/json:
            examples:
              roll back:
                value:
                  version: 1
            schema:
              $ref: "#/components/schemas/Publication"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NamedPolicy"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Publish a job's policy or a rule as the next version, or roll back\
        \ to an earlier one"
      tags:
      - NamedPolicy
  /v1/policies/{name}/lookup:
    post:
      operationId: lookUpNamedPolicy
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: "The number of a version. Where it may be left out, it is the\
          \ one that is served."
        in: query
        name: version
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      requestBody:
        content:
          application/json:
            examples:
              for the job machine:
                value:
                  states:
                  - worn
            schema:
              $ref: "#/components/schemas/Lookup"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Decisions"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Find the actions for some states, all by one version"
      tags:
      - NamedPolicy
  /v1/policies/{name}/policy:
    get:
      operationId: downloadNamedPolicy
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: "The number of a version. Where it may be left out, it is the\
          \ one that is served."
        in: query
        name: version
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: The form of the reply. By default the Accept header decides.
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: "With a finite horizon, the number of decisions already made."
        in: query
        name: stage
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                type: string
                format: binary
            application/x-ndjson:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: Stream the policy; the header Sojourn-Policy-Version says which version
        it is
      tags:
      - NamedPolicy
  /v1/policies/{name}/versions:
    get:
      operationId: listPolicyVersions
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: The 'nextCursor' of the page before.
        in: query
        name: cursor
        required: false
        schema:
          type: string
          nullable: true
      - description: "Items per page, up to 500; 50 by default."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NamedPolicyPage"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List the versions of a name
      tags:
      - NamedPolicy
  /v1/policies/{name}/versions/{version}:
    delete:
      operationId: deletePolicyVersion
      parameters:
      - description: "The name of the policy: up to 100 letters, digits, dots, hyphens\
          \ and underscores."
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: "The number of a version. Where it may be left out, it is the\
          \ one that is served."
        in: path
        name: version
        required: true
        schema:
          type: integer
          format: int32
      responses:
        "204":
          description: No Content
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: "Delete a version that is not served, which frees its job"
      tags:
      - NamedPolicy
  /v1/solvers:
    get:
      operationId: listSolvers
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
          description: OK
        default:
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDetails"
          description: An error
      summary: List the solvers
      tags:
      - Catalog
components:
  schemas:
    Accuracy:
      type: object
      description: "Derives 'horizon' and 'samples' from the bounds of Chang, and\
        \ of Kearns, Mansour and Ng, that Nunes gives. They are for the worst case,\
        \ and so generous."
      properties:
        confidence:
          type: number
          format: double
          description: The chance that it is no further; 0.95 by default.
          exclusiveMaximum: true
          exclusiveMinimum: true
          maximum: 1
          minimum: 0
        error:
          type: number
          format: double
          description: How far an action's estimated value may be from its true one.
          exclusiveMinimum: true
          minimum: 0
        largestPayoff:
          type: number
          format: double
          description: "The largest payoff of one step, in absolute value. By default\
            \ the largest that a random walk from the initial state meets."
          exclusiveMinimum: true
          minimum: 0
      required:
      - error
    ActionValue:
      type: object
      description: "What an action is worth if it is taken once, and the policy is\
        \ followed from then on."
      properties:
        action:
          description: The action.
        value:
          $ref: "#/components/schemas/ExtendedNumber"
      required:
      - action
    AdmissionDefinition:
      type: object
      description: "Each period, decide how many patients of each specialty to admit,\
        \ so that the use of each resource stays near its target."
      properties:
        kind:
          type: string
          default: admission
          enum:
          - admission
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        resources:
          type: array
          description: What the patients use.
          items:
            $ref: "#/components/schemas/Resource"
          maxItems: 100
          minItems: 1
        specialties:
          type: array
          description: "Specialty D has the variables xD_I, one for each pattern I,\
            \ and the decision aD."
          items:
            $ref: "#/components/schemas/Specialty"
          maxItems: 100
          minItems: 1
      required:
      - kind
      - resources
      - specialties
    ArraysDefinition:
      type: object
      description: "Dense arrays or sparse matrices, as in MDPtoolbox. States and\
        \ actions are named \"0\", \"1\" and so on."
      properties:
        costs:
          description: "In place of 'rewards', in the same shapes."
        initial:
          anyOf:
          - type: integer
            format: int32
            minimum: 0
          - type: array
            items:
              type: number
              format: double
              minimum: 0
          description: "The state to start from, 0 by default; or the chance of starting\
            \ in each."
        kind:
          type: string
          default: arrays
          enum:
          - arrays
        labels:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
              format: int32
              minimum: 0
          description: Named sets of states.
          nullable: true
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        order:
          type: string
          description: "Which index of 'transitions' comes first. By default the shape\
            \ tells, and failing that it is the action."
          enum:
          - action-first
          - state-first
        rewards:
          description: "As [state], [state][action], [action][state], or in the shape\
            \ of 'transitions'. A null or the worst infinity forbids an action."
        transitions:
          anyOf:
          - type: array
            items:
              type: array
              items:
                type: array
                items:
                  type: number
                  format: double
                  minimum: 0
                nullable: true
          - type: array
            items:
              $ref: "#/components/schemas/SparseMatrix"
          description: "Probabilities, as [action][state][successor], [state][action][successor]\
            \ or [state][successor][action]; or a sparse matrix for each action."
      required:
      - kind
      - transitions
    Auto:
      type: object
      description: Looks at the compiled model and takes the method that should prove
        its bounds soonest. The result names it.
      properties:
        name:
          type: string
          default: auto
          enum:
          - auto
      required:
      - name
    Average:
      type: object
      description: "The long-run gain per step, or per unit of time."
      properties:
        type:
          type: string
          default: average
          enum:
          - average
      required:
      - type
    Axis:
      type: object
      description: "A variable, over the states that the policy lists. For a function,\
        \ that is a little more than its runs were seen to visit."
      properties:
        max:
          type: integer
          format: int32
          description: Its highest value.
        min:
          type: integer
          format: int32
          description: Its lowest value.
        name:
          type: string
          description: Its name.
        symbols:
          type: array
          description: "What users see in place of 0, 1, 2; none for a plain number."
          items:
            type: string
        usual:
          type: integer
          format: int32
          description: "A value to look at first: with the others', it makes a listed\
            \ state."
      required:
      - max
      - min
      - name
      - symbols
      - usual
    Caller:
      type: object
      description: Whose data a key or a token opens.
      properties:
        tenant:
          type: string
          description: The tenant's name; 'default' if the service has no login.
      required:
      - tenant
    Candidate:
      type: object
      description: An action that a policy weighed.
      properties:
        action:
          description: The action.
        differenceError:
          $ref: "#/components/schemas/ExtendedNumber"
        standardError:
          $ref: "#/components/schemas/ExtendedNumber"
        value:
          $ref: "#/components/schemas/ExtendedNumber"
      required:
      - action
      - standardError
      - value
    Catalog:
      type: object
      description: "The model kinds, or the solvers."
      properties:
        items:
          type: array
          description: One entry for each.
          items:
            $ref: "#/components/schemas/CatalogEntry"
      required:
      - items
    CatalogEntry:
      type: object
      description: A model kind or a solver.
      properties:
        criteria:
          type: array
          description: The criteria that a solver handles.
          items:
            type: string
          nullable: true
        description:
          type: string
          description: What it is for.
        example:
          description: A body for POST /v1/jobs that runs as it stands.
        name:
          type: string
          description: "The value of 'kind', or of a solver's 'name'."
        options:
          type: array
          description: Its fields. The OpenAPI document has their types.
          items:
            $ref: "#/components/schemas/CatalogOption"
      required:
      - description
      - example
      - name
      - options
    CatalogOption:
      type: object
      description: A field of a model kind or a solver.
      properties:
        description:
          type: string
          description: Its meaning.
        name:
          type: string
          description: Its name.
        required:
          type: boolean
          description: Whether it must be given.
      required:
      - description
      - name
      - required
    Choice:
      type: object
      description: "One action of one state. Use costs or rewards throughout the model,\
        \ not both."
      properties:
        action:
          type: string
          description: The name of the action.
          maxLength: 1000
          minLength: 1
        cost:
          type: number
          format: double
          description: Paid at the decision.
        costRate:
          type: number
          format: double
          description: "With 'rates': paid per unit of time."
        duration:
          type: number
          format: double
          description: "With 'to': the mean time until the next decision."
          minimum: 0.000000000000000000000000000001
        measures:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "Named figures, which hold for as long as the choice lasts.\
            \ One that is left out is 0."
          nullable: true
        rates:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "In place of 'to': the rate to each successor, in continuous\
            \ time."
          nullable: true
        reward:
          type: number
          format: double
          description: Earned at the decision.
        rewardRate:
          type: number
          format: double
          description: "With 'rates': earned per unit of time."
        state:
          type: string
          description: The name of the state.
          maxLength: 1000
          minLength: 1
        to:
          type: object
          additionalProperties:
            type: number
            format: double
          description: The probability of each successor.
          nullable: true
      required:
      - action
      - state
    Constraint:
      type: object
      description: "A limit on a measure: its long-run mean under 'average', and otherwise\
        \ its expected total from the start, discounted as the payoff is."
      properties:
        atLeast:
          type: number
          format: double
          description: Its lowest value.
        atMost:
          type: number
          format: double
          description: Its highest value.
        measure:
          type: string
          description: "One of the model's measures, variables or labels."
      required:
      - measure
    Criterion:
      discriminator:
        mapping:
          average: "#/components/schemas/Average"
          discounted: "#/components/schemas/Discounted"
          finite-horizon: "#/components/schemas/FiniteHorizon"
          reach: "#/components/schemas/Reach"
          total: "#/components/schemas/Total"
        propertyName: type
      oneOf:
      - $ref: "#/components/schemas/Average"
      - $ref: "#/components/schemas/Discounted"
      - $ref: "#/components/schemas/FiniteHorizon"
      - $ref: "#/components/schemas/Total"
      - $ref: "#/components/schemas/Reach"
    Decision:
      type: object
      description: What a policy does in a state.
      properties:
        action:
          description: "The action, or the likeliest one of 'distribution'; absent\
            \ if all are equally likely."
        actionValues:
          type: array
          description: "If they were asked for: the state's actions with their values,\
            \ the best first."
          items:
            $ref: "#/components/schemas/ActionValue"
          nullable: true
        bias:
          type: number
          format: double
          description: "Under the average criterion with one gain: the state's value\
            \ relative to the initial state."
        distribution:
          type: array
          description: "Where the policy randomises: its actions, the likeliest first."
          items:
            $ref: "#/components/schemas/Option"
          nullable: true
        fallback:
          type: boolean
          description: "True if the state lies outside a truncated solution, and follows\
            \ its fallback rule."
        optimised:
          type: boolean
          description: "After a truncation: whether the state's action was optimised.\
            \ If not, the state has no value."
        probability:
          type: number
          format: double
          description: "After 'evaluate': the long-run share of time in the state."
        state:
          description: The state.
        value:
          $ref: "#/components/schemas/ExtendedNumber"
      required:
      - state
    DecisionVariable:
      type: object
      description: "A whole number in a range that may depend on the state, or one\
        \ of some named values."
      properties:
        max:
          $ref: "#/components/schemas/Term"
        min:
          $ref: "#/components/schemas/Term"
        values:
          type: array
          description: "In place of 'min' and 'max': the names of its values."
          items:
            type: string
          maxItems: 1000
          minItems: 1
          nullable: true
    Decisions:
      type: object
      description: "The answers, in the order asked."
      properties:
        decisions:
          type: array
          description: One for each state.
          items:
            $ref: "#/components/schemas/Decision"
        stopReason:
          type: string
          description: "Why the job ended. Unless it converged, these actions may\
            \ not be the best."
          enum:
          - converged
          - time-limit
          - iteration-limit
          - precision-limit
          - cancelled
        version:
          type: integer
          format: int32
          description: "For a published policy: the version that answered."
      required:
      - decisions
      - stopReason
    Difference:
      type: object
      description: A state in which two policies differ.
      properties:
        first:
          $ref: "#/components/schemas/Decision"
        second:
          $ref: "#/components/schemas/Decision"
        stage:
          type: integer
          format: int32
          description: The number of decisions already made.
      required:
      - first
      - second
      - stage
    Differences:
      type: object
      description: "Where two policies differ, in an action or in its chances. A policy\
        \ without stages counts at every stage of the other."
      properties:
        complete:
          type: boolean
          description: False if the count was broken off after 30 seconds. The numbers
            are then those of the states that it reached.
        differing:
          type: integer
          format: int64
          description: The number of pairs of such a state and such a stage at which
            they differ.
        some:
          type: array
          description: Up to 50 of the differences.
          items:
            $ref: "#/components/schemas/Difference"
        stages:
          type: integer
          format: int32
          description: The number of stages that both have.
        states:
          type: integer
          format: int64
          description: The number of states that both list.
      required:
      - complete
      - differing
      - some
      - stages
      - states
    Discounted:
      type: object
      description: "The expected total, with later payoffs worth less. Give 'discount'\
        \ or 'rate'."
      properties:
        discount:
          type: number
          format: double
          description: What a payoff is worth one step or unit of time later; below
            1.
          maximum: 1
          minimum: 0
        rate:
          type: number
          format: double
          description: A payoff at time t is worth exp(-rate × t).
          minimum: 0.000000000000000000000000000001
        type:
          type: string
          default: discounted
          enum:
          - discounted
      required:
      - type
    DispatchDefinition:
      type: object
      description: Vehicles serve calls that arrive at random. A call costs its wait
        until pick-up. For 'decide' and 'simulate' only.
      properties:
        arrivalRate:
          type: number
          format: double
          description: Calls per unit of time.
          minimum: 0
        destinationWeights:
          type: array
          description: "The same for destinations, which always differ from the origin."
          items:
            type: number
            format: double
            minimum: 0
          nullable: true
        kind:
          type: string
          default: dispatch
          enum:
          - dispatch
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        network:
          $ref: "#/components/schemas/Roads"
        originWeights:
          type: array
          description: "How often each place is an origin; equally by default. On\
            \ a grid, [x, y] is entry x + y × width."
          items:
            type: number
            format: double
            minimum: 0
          nullable: true
        reserveBusyVehicles:
          type: boolean
          description: Whether a lone call may be given to a vehicle that is still
            busy; false by default.
        vehicles:
          type: integer
          format: int32
          description: The size of the fleet.
          maximum: 10000
          minimum: 1
      required:
      - arrivalRate
      - kind
      - network
      - vehicles
    Distribution:
      type: object
      description: "Give one family, or 'values' with 'probabilities'. Each may depend\
        \ on the state, the decisions and earlier random values."
      properties:
        binomial:
          type: array
          description: "[trials, probability]."
          items:
            $ref: "#/components/schemas/Term"
          maxItems: 2
          minItems: 2
          nullable: true
        gamma:
          type: array
          description: "[shape, scale], rounded to whole numbers. Their product is\
            \ the mean."
          items:
            $ref: "#/components/schemas/Term"
          maxItems: 2
          minItems: 2
          nullable: true
        geometric:
          $ref: "#/components/schemas/Term"
        max:
          $ref: "#/components/schemas/Term"
        min:
          $ref: "#/components/schemas/Term"
        negativeBinomial:
          type: array
          description: "[successes, probability]: the failures before that many successes,\
            \ which may be fractional."
          items:
            $ref: "#/components/schemas/Term"
          maxItems: 2
          minItems: 2
          nullable: true
        normal:
          type: array
          description: "[mean, standard deviation], rounded to whole numbers."
          items:
            $ref: "#/components/schemas/Term"
          maxItems: 2
          minItems: 2
          nullable: true
        poisson:
          $ref: "#/components/schemas/Term"
        probabilities:
          anyOf:
          - type: array
            items:
              $ref: "#/components/schemas/Term"
          - type: string
          description: "The chance of each value, likewise."
        uniform:
          type: array
          description: "[lowest, highest], of whole numbers."
          items:
            $ref: "#/components/schemas/Term"
          maxItems: 2
          minItems: 2
          nullable: true
        values:
          anyOf:
          - type: array
            items:
              $ref: "#/components/schemas/Term"
          - type: string
          description: "The values, or an expression for a list of them."
    Draw:
      type: object
      description: A cell in which the policy draws its action.
      properties:
        cell:
          type: integer
          format: int32
          description: The cell's number.
        distribution:
          type: array
          description: "Its actions, the likeliest first."
          items:
            $ref: "#/components/schemas/Option"
      required:
      - cell
      - distribution
    Ehra:
      type: object
      description: "Evolves a small population of actions, each valued by parallel\
        \ rollout (Nunes, 3.6). It never lists the actions."
      properties:
        accuracy:
          $ref: "#/components/schemas/Accuracy"
        base:
          type: array
          description: "The policies to follow. By default the model's first rule,\
            \ or else 'greedy'."
          items:
            $ref: "#/components/schemas/PolicyDefinition"
          maxItems: 20
          minItems: 1
          nullable: true
        discount:
          type: number
          format: double
          description: "What a payoff is worth one step or unit of time later, in\
            \ the look-ahead; by default as in the criterion."
          exclusiveMinimum: true
          maximum: 1
          minimum: 0
        futureArrivals:
          type: boolean
          description: "For 'dispatch': false looks only at the calls that are already\
            \ waiting."
        horizon:
          type: number
          format: double
          description: "How far to look ahead, in steps or units of time. By default\
            \ about 20 decisions under 'average', and otherwise as far as the criterion\
            \ counts, up to 2,000."
          exclusiveMinimum: true
          minimum: 0
        localSearchProbability:
          type: number
          format: double
          description: "The chance that a new action is near the last winner, not\
            \ anywhere; 0.9 by default."
          maximum: 1
          minimum: 0
        memory:
          type: integer
          format: int32
          description: How many past winners stay in the population; 2 by default.
          maximum: 1000
          minimum: 1
        neighbourhood:
          type: integer
          format: int32
          description: How many unit steps away is near; 2 by default.
          maximum: 10000
          minimum: 1
        planner:
          type: string
          default: ehra
          enum:
          - ehra
        population:
          type: integer
          format: int32
          description: Actions per generation; 8 by default. At least one is always
            new.
          maximum: 10000
          minimum: 2
        repeats:
          type: integer
          format: int32
          description: The wins that end the search; 8 by default.
          maximum: 10000
          minimum: 1
        samples:
          type: integer
          format: int32
          description: "Runs per action, base policy and generation; 50 by default."
          maximum: 10000000
          minimum: 1
      required:
      - planner
    EventDefinition:
      type: object
      description: Something that happens after an exponential time.
      properties:
        cost:
          $ref: "#/components/schemas/Term"
        for:
          type: string
          description: "A range, such as 'i in 1..n', to make one event for each value."
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        next:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Term"
          description: Variable to its new value.
          nullable: true
        rate:
          $ref: "#/components/schemas/Term"
        reward:
          $ref: "#/components/schemas/Term"
        when:
          $ref: "#/components/schemas/Term"
      required:
      - rate
    EvolutionaryPolicyIteration:
      type: object
      description: "Evolves a population of policies by policy switching and mutation\
        \ (Chang, Lee, Fu and Marcus)."
      properties:
        globalProbability:
          type: number
          format: double
          description: "The chance that a mutation is global, not local; 0.1 by default."
          maximum: 1
          minimum: 0
        globalRate:
          type: number
          format: double
          description: The share of states that a global mutation redraws; 0.9 by
            default.
          maximum: 1
          minimum: 0
        localRate:
          type: number
          format: double
          description: The share of states that a local mutation redraws; 0.1 by default.
          maximum: 1
          minimum: 0
        name:
          type: string
          default: evolutionary-policy-iteration
          enum:
          - evolutionary-policy-iteration
        population:
          type: integer
          format: int32
          description: Policies per generation; 10 by default.
          maximum: 1000
          minimum: 2
        repeats:
          type: integer
          format: int32
          description: Generations without gain that end a search; 4 by default.
          maximum: 1000
          minimum: 1
      required:
      - name
    EvolutionaryRandomPolicySearch:
      type: object
      description: "Evolves a population of policies by cost swapping and search near\
        \ the elite (Hu, Fu, Ramezani and Marcus)."
      properties:
        localSearchProbability:
          type: number
          format: double
          description: "The chance of trying an action near the elite's, not any;\
            \ 0.5 by default."
          maximum: 1
          minimum: 0
        name:
          type: string
          default: evolutionary-random-policy-search
          enum:
          - evolutionary-random-policy-search
        neighbourhood:
          type: integer
          format: int32
          description: "How far away is near, in each of an action's variables; 5\
            \ by default."
          maximum: 1000000
          minimum: 1
        population:
          type: integer
          format: int32
          description: Policies per generation; 10 by default.
          maximum: 1000
          minimum: 2
        repeats:
          type: integer
          format: int32
          description: Generations without gain that end a search; 4 by default.
          maximum: 1000
          minimum: 1
      required:
      - name
    Example:
      type: object
      description: A request that runs as it stands.
      properties:
        name:
          type: string
          description: Its name.
        route:
          type: string
          description: Where to POST it.
        text:
          type: string
          description: "The body, as JSON or YAML."
      required:
      - name
      - route
      - text
    ExampleList:
      type: object
      description: The examples.
      properties:
        items:
          type: array
          description: "The jobs first, then the experiments."
          items:
            $ref: "#/components/schemas/Example"
      required:
      - items
    Experiment:
      type: object
      description: An experiment and how it stands.
      properties:
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        ended:
          type: integer
          format: int32
          description: How many of those have ended.
        fields:
          type: array
          description: The fields of its grid.
          items:
            type: string
        id:
          type: string
          format: uuid
          description: Its id.
        jobs:
          type: integer
          format: int32
          description: "The number of its jobs, less any that were deleted."
        name:
          type: string
          description: The name that you gave it.
        rows:
          type: array
          description: "One for each job, the last field running fastest. Absent in\
            \ a list."
          items:
            $ref: "#/components/schemas/ExperimentRow"
          nullable: true
        status:
          type: string
          description: "Queued until a job starts, running until all have ended, and\
            \ then failed or cancelled if any job is."
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
      required:
      - createdAt
      - ended
      - fields
      - id
      - jobs
      - status
    ExperimentPage:
      type: object
      description: "A page of experiments, the newest first."
      properties:
        items:
          type: array
          description: The experiments.
          items:
            $ref: "#/components/schemas/Experiment"
        nextCursor:
          type: string
          description: Give this as 'cursor' for the next page. Absent on the last.
      required:
      - items
    ExperimentRequest:
      type: object
      description: "One job, to be run for every combination of some values."
      properties:
        grid:
          type: object
          additionalProperties:
            type: array
            items: {}
          description: "A field of the job to its values. Name it by a path such as\
            \ model.servers.0.capacity, or by a JSON pointer. A null leaves it out."
        job:
          description: A body for POST /v1/jobs. It may lack the fields that the grid
            gives.
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
      required:
      - grid
      - job
    ExperimentRow:
      type: object
      description: One job of an experiment. Its own route has the rest of its result.
      properties:
        error:
          type: string
          description: Why it failed.
        jobId:
          type: string
          format: uuid
          description: The job.
        point:
          type: object
          additionalProperties: {}
          description: The value of each field of the grid.
        result:
          $ref: "#/components/schemas/Result"
        status:
          type: string
          description: The job's status.
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
      required:
      - jobId
      - point
      - status
    ExtendedNumber:
      anyOf:
      - type: number
        format: double
      - type: string
        pattern: ^-?Infinity$
      description: "A number, or the text Infinity or -Infinity."
    FactoredDefinition:
      type: object
      description: "A model written as equations over integer variables. Time is discrete,\
        \ or continuous if there are 'events'."
      properties:
        allowed:
          $ref: "#/components/schemas/Term"
        constants:
          type: object
          additionalProperties: {}
          description: "Name to a number, a list or an expression."
          nullable: true
        cost:
          $ref: "#/components/schemas/Term"
        costRate:
          $ref: "#/components/schemas/Term"
        decisions:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/DecisionVariable"
          description: An action is one whole number for each of these.
          nullable: true
        events:
          type: array
          description: "They race after each decision, from the state that 'next'\
            \ leaves."
          items:
            $ref: "#/components/schemas/EventDefinition"
          maxItems: 10000
          minItems: 1
          nullable: true
        kind:
          type: string
          default: factored
          enum:
          - factored
        labels:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Term"
          description: Named conditions on the state.
          nullable: true
        measures:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Term"
          description: "Named figures, whose long-run means 'evaluate' and 'simulate'\
            \ report."
          nullable: true
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        next:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Term"
          description: "Variable to its new value, all at once. The others keep theirs."
          nullable: true
        random:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Distribution"
          description: "Random values, drawn anew at each step or event. One may depend\
            \ on those before it."
          nullable: true
        reachableOnly:
          type: boolean
          description: List only the states that the initial one can reach; false
            by default.
        reward:
          $ref: "#/components/schemas/Term"
        rewardRate:
          $ref: "#/components/schemas/Term"
        rules:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              $ref: "#/components/schemas/Term"
          description: "Named policies: each gives every decision as an expression."
          nullable: true
        variables:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/StateVariable"
          description: The variables of the state.
      required:
      - kind
      - variables
    Fault:
      type: object
      properties:
        column:
          type: integer
          format: int32
          description: "Column in the expression at the pointer, or else in the line,\
            \ from 1."
        detail:
          type: string
          description: "What is wrong, and how to fix it."
        file:
          type: string
          description: The uploaded file at fault.
        line:
          type: integer
          format: int32
          description: "Line in the file or body, from 1."
        pointer:
          type: string
          description: JSON pointer to the value at fault.
      required:
      - detail
    FileReading:
      type: object
      description: "What one file, or one sheet of a workbook, was taken for."
      properties:
        columns:
          type: object
          additionalProperties:
            type: string
          description: "By title, what each column was taken for; in NumPy's files,\
            \ each array."
        file:
          type: string
          description: The file; absent for a request's body.
        leftOut:
          type: array
          description: The titles of those that were left out.
          items:
            type: string
        sheet:
          type: string
          description: "The sheet, in a workbook."
        takenFor:
          type: string
          description: "Such as 'transitions', 'log', 'matrix', 'payoffs' or 'model';\
            \ 'nothing' if it was left out."
      required:
      - columns
      - leftOut
      - takenFor
    Findings:
      type: object
      description: What was found in a model's equations.
      properties:
        findings:
          type: array
          description: "The structure that is used, or what prevented it."
          items:
            type: string
        links:
          type: array
          description: "With 'parts': what links them."
          items:
            type: string
          nullable: true
        operator:
          type: string
          description: "Whether the expectation is taken in stages, or every transition\
            \ is listed."
          enum:
          - staged
          - listed
        parts:
          type: array
          description: "From validation and the task 'learn': the variables of each\
            \ part, if the model falls into several."
          items:
            type: array
            items:
              type: string
          nullable: true
        tie:
          type: string
          description: "In place of 'parts': what ties the model together."
      required:
      - findings
      - operator
    FiniteHorizon:
      type: object
      description: The expected total over a fixed number of decisions. The policy
        has a rule for each.
      properties:
        discount:
          type: number
          format: double
          description: What a payoff is worth one decision later; 1 by default.
          maximum: 1
          minimum: 0
        horizon:
          type: integer
          format: int32
          description: The number of decisions.
          maximum: 1000000
          minimum: 1
        terminalValues:
          anyOf:
          - anyOf:
            - type: object
              additionalProperties:
                type: number
                format: double
            - type: string
          - type: array
            items:
              type: number
              format: double
          description: "The payoff for ending in each state, by name, as an expression,\
            \ or as a list in the states' order; 0 by default."
        type:
          type: string
          default: finite-horizon
          enum:
          - finite-horizon
      required:
      - horizon
      - type
    Hindsight:
      type: object
      description: "Samples whole futures, and finds the best actions in each as if\
        \ it were known. It is optimistic, and exponential in the horizon."
      properties:
        accuracy:
          $ref: "#/components/schemas/Accuracy"
        discount:
          type: number
          format: double
          description: "What a payoff is worth one step or unit of time later, in\
            \ the look-ahead; by default as in the criterion."
          exclusiveMinimum: true
          maximum: 1
          minimum: 0
        horizon:
          type: integer
          format: int32
          description: "Decisions to look ahead. By default as many as a tree of 200,000\
            \ steps allows, up to 10."
          maximum: 100
          minimum: 1
        planner:
          type: string
          default: hindsight
          enum:
          - hindsight
        samples:
          type: integer
          format: int32
          description: Futures; 200 by default.
          maximum: 10000000
          minimum: 1
      required:
      - planner
    HordijkLoeve:
      type: object
      description: "Finds a good policy that sees only some variables. Its cost is\
        \ exact, and the optimum with full information bounds what is lost."
      properties:
        maxSteps:
          type: integer
          format: int32
          description: "The most steps in search of a cycle; 20,000 by default."
          minimum: 1
        name:
          type: string
          default: hordijk-loeve
          enum:
          - hordijk-loeve
        observe:
          type: array
          description: The variables that the policy may see; by default those that
            the model names.
          items:
            type: string
          nullable: true
      required:
      - name
    Hysteresis:
      type: object
      description: "For 'server-pool': a threshold for switching on and one for switching\
        \ off, for each number of active servers."
      properties:
        activateAbove:
          type: array
          description: "After an arrival with s active, activate if the customers\
            \ exceed entry s."
          items:
            type: integer
            format: int32
        deactivateBelow:
          type: array
          description: "After a departure with s active, deactivate if the customers\
            \ are fewer than entry s - 1."
          items:
            type: integer
            format: int32
        rule:
          type: string
          default: hysteresis
          enum:
          - hysteresis
      required:
      - activateAbove
      - deactivateBelow
      - rule
    Interval:
      type: object
      description: "A mean over replications, with its 95% confidence interval."
      properties:
        halfWidth:
          $ref: "#/components/schemas/ExtendedNumber"
        mean:
          $ref: "#/components/schemas/ExtendedNumber"
      required:
      - halfWidth
      - mean
    InventoryDefinition:
      type: object
      description: "One machine makes several products to stock, in continuous time.\
        \ Unmet demand is backlogged up to a limit."
      properties:
        kind:
          type: string
          default: inventory
          enum:
          - inventory
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        productionRate:
          type: number
          format: double
          description: "Units made per unit of time, of whichever product is chosen."
          exclusiveMinimum: true
          minimum: 0
        products:
          type: array
          description: The products; product i is the variable xi.
          items:
            $ref: "#/components/schemas/Product"
          maxItems: 1000
          minItems: 1
      required:
      - kind
      - productionRate
      - products
    Item:
      type: object
      description: "An item, its demand and its costs."
      properties:
        backlogCost:
          type: number
          format: double
          description: "Per unit backlogged, per unit of time."
        costExponent:
          type: integer
          format: int32
          description: "1, the default, or 2 to charge the square of the stock or\
            \ backlog."
          maximum: 2
          minimum: 1
        demandRate:
          type: number
          format: double
          description: Orders per unit of time.
          minimum: 0
        holdingCost:
          type: number
          format: double
          description: "Per unit in stock, per unit of time."
        lotSize:
          type: integer
          format: int32
          description: Units per lot; 1 by default.
          maximum: 1000000
          minimum: 1
        maxStock:
          type: integer
          format: int32
          description: The highest stock.
          maximum: 1000000000
          minimum: 0
        minStock:
          type: integer
          format: int32
          description: The lowest stock; below 0 is backlog.
          maximum: 0
          minimum: -1000000000
        orderSizes:
          type: array
          description: "Entry k is the chance of an order of k + 1 units; [1] by default."
          items:
            type: number
            format: double
            minimum: 0
          maxItems: 10000
          minItems: 1
          nullable: true
        productionRate:
          type: number
          format: double
          description: "Lots finished per unit of time, while it is being made."
          minimum: 0
        runningCost:
          type: number
          format: double
          description: Per unit of time while it is being made; 0 by default.
      required:
      - backlogCost
      - demandRate
      - holdingCost
      - maxStock
      - minStock
      - productionRate
    Job:
      type: object
      description: A job and how it stands.
      properties:
        attempt:
          type: integer
          format: int32
          description: How many times it has been started; more than once only after
            a worker died.
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        error:
          $ref: "#/components/schemas/ProblemDetails"
        finishedAt:
          type: string
          format: date-time
          description: When it ended.
        id:
          type: string
          format: uuid
          description: The job's id.
        labels:
          type: object
          additionalProperties:
            type: string
          description: Your tags.
        modelId:
          type: string
          format: uuid
          description: "The id of its model, also if that came inside the request."
        point:
          description: "For a job of an experiment: its value of each field of the\
            \ grid."
        progress:
          $ref: "#/components/schemas/JobProgress"
        request:
          description: "The request as it was sent, without the model."
        result:
          $ref: "#/components/schemas/Result"
        startedAt:
          type: string
          format: date-time
          description: When it last started.
        status:
          type: string
          description: Where it is in its life.
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        task:
          type: string
          description: What it does.
          enum:
          - solve
          - evaluate
          - decide
          - simulate
          - explain
          - learn
      required:
      - attempt
      - createdAt
      - id
      - labels
      - modelId
      - request
      - status
      - task
    JobFaults:
      type: object
      description: Why a job failed.
      properties:
        errors:
          type: array
          description: "Each fault, with its line in the text that was sent."
          items:
            $ref: "#/components/schemas/Fault"
      required:
      - errors
    JobPage:
      type: object
      description: "A page of jobs, the newest first."
      properties:
        items:
          type: array
          description: The jobs.
          items:
            $ref: "#/components/schemas/Job"
        nextCursor:
          type: string
          description: Give this as 'cursor' for the next page. Absent on the last.
      required:
      - items
    JobProgress:
      type: object
      description: A moment in a job's run.
      properties:
        elapsedSeconds:
          type: number
          format: double
          description: Seconds since the run began.
        estimate:
          $ref: "#/components/schemas/ExtendedNumber"
        fraction:
          type: number
          format: double
          description: "A guess at the share of the build, or of the solve, that is\
            \ done."
        iteration:
          type: integer
          format: int64
          description: The iterations so far.
        lower:
          $ref: "#/components/schemas/ExtendedNumber"
        phase:
          type: string
          description: What the worker is doing.
          enum:
          - building
          - solving
          - storing
        states:
          type: integer
          format: int64
          description: "While it is building: the states listed so far."
        upper:
          $ref: "#/components/schemas/ExtendedNumber"
      required:
      - elapsedSeconds
      - fraction
      - iteration
      - phase
    JobRequest:
      type: object
      description: "A job: a model, and what to do with it."
      properties:
        compareWith:
          $ref: "#/components/schemas/PolicyDefinition"
        constants:
          type: object
          additionalProperties: {}
          description: Other values for constants of a 'factored' or PRISM model.
          nullable: true
        constraints:
          type: array
          description: "For 'solve': limits that the policy must keep. For 'evaluate':\
            \ limits to check it against."
          items:
            $ref: "#/components/schemas/Constraint"
          maxItems: 100
          nullable: true
        criterion:
          $ref: "#/components/schemas/Criterion"
        horizon:
          type: number
          format: double
          description: "For 'simulate': the steps or units of time in a run, warm-up\
            \ included. By default as long as the model needs."
          exclusiveMinimum: true
          minimum: 0
        keep:
          type: string
          description: "For a task that finds a policy: how much of it to store; 'all'\
            \ by default."
          enum:
          - all
          - actions
          - nothing
        labels:
          anyOf:
          - type: object
            additionalProperties:
              type: string
          - type: array
            items:
              type: string
          description: "Your own tags, to find the job by: names with values, or a\
            \ list of names."
        maxIterations:
          type: integer
          format: int64
          description: "Stop after this many iterations, with the best answer so far."
          minimum: 1
        maxLeaves:
          type: integer
          format: int32
          description: "For 'explain': the most leaves that the tree may have; 8 by\
            \ default, or 64 with 'maxLoss'."
          maximum: 256
          minimum: 1
        maxLoss:
          type: number
          format: double
          description: "For 'explain': take the smallest tree whose value is proven\
            \ to be within this much of the policy's, on either side."
          exclusiveMinimum: true
          minimum: 0
        measures:
          type: boolean
          description: "For 'solve': false leaves out the model's measures, each of\
            \ which costs an evaluation of the policy."
        model:
          $ref: "#/components/schemas/ModelDefinition"
        modelId:
          type: string
          format: uuid
          description: The id of a stored model.
        name:
          type: string
          description: "A name for your own use, to find the job by."
          maxLength: 200
        policies:
          type: array
          description: "For 'simulate': the policies to compare."
          items:
            $ref: "#/components/schemas/PolicyDefinition"
          maxItems: 50
          minItems: 1
          nullable: true
        policy:
          $ref: "#/components/schemas/PolicyDefinition"
        priority:
          type: integer
          format: int32
          description: "Among your own queued jobs, higher goes first; 0 by default."
          maximum: 1000
          minimum: -1000
        property:
          type: string
          description: "In place of 'criterion', for a PRISM, Storm or DRN model:\
            \ a property such as Pmax=? [F \"done\"]."
        relativeTolerance:
          type: number
          format: double
          description: "The same as a share of the value, if that is wider; 1e-10\
            \ by default."
          exclusiveMaximum: true
          maximum: 1
          minimum: 0
        replications:
          type: integer
          format: int32
          description: "For 'simulate': runs per policy; 100 by default."
          maximum: 10000000
          minimum: 1
        seed:
          type: integer
          format: int64
          description: Fixes every random choice; 0 by default.
        solver:
          $ref: "#/components/schemas/Solver"
        stage:
          type: integer
          format: int32
          description: "For 'decide' with a finite horizon: the decisions already\
            \ made; 0 by default."
          minimum: 0
        state:
          description: "For 'decide': the present state."
        task:
          type: string
          description: What to do; 'solve' by default.
          enum:
          - solve
          - evaluate
          - decide
          - simulate
          - explain
          - learn
        timeLimitSeconds:
          type: number
          format: double
          description: "Stop after this long, with the best answer so far. For 'learn':\
            \ the time to use."
          exclusiveMinimum: true
          minimum: 0
        tolerance:
          type: number
          format: double
          description: How wide the bounds may be; 1e-6 by default.
          minimum: 0
        truncation:
          $ref: "#/components/schemas/Truncation"
        tune:
          type: object
          additionalProperties:
            type: array
            items: {}
          description: "For 'learn' with a rule as 'policy': search only these of\
            \ its constants, each within [lowest, highest]. Whole ends mean whole\
            \ numbers."
          nullable: true
        warmStart:
          $ref: "#/components/schemas/WarmStart"
        warmup:
          type: number
          format: double
          description: "For 'simulate' under 'average': the steps or time at the start\
            \ that are not counted. By default a fifth of the default horizon, and\
            \ 0 with your own."
          minimum: 0
        workers:
          anyOf:
          - type: integer
            format: int32
            maximum: 256
            minimum: 1
          - type: string
            enum:
            - auto
          description: "For 'solve': how many workers of a cluster share the states;\
            \ 1 by default. 'auto' takes as many as the model needs."
    LinearProgram:
      type: object
      description: "Solves for the occupation measure with ojAlgo. For up to 1,000\
        \ states and 10,000 state-action pairs."
      properties:
        name:
          type: string
          default: linear-program
          enum:
          - linear-program
      required:
      - name
    Lookup:
      type: object
      description: States whose actions are wanted.
      properties:
        actionValues:
          type: boolean
          description: True adds what every action of each state is worth; false by
            default.
        stage:
          type: integer
          format: int32
          description: "With a finite horizon, the number of decisions already made;\
            \ 0 by default."
          minimum: 0
        states:
          type: array
          description: "Each is a name, or an object of variables."
          items: {}
          maxItems: 10000
      required:
      - states
    ModelDefinition:
      discriminator:
        mapping:
          admission: "#/components/schemas/AdmissionDefinition"
          arrays: "#/components/schemas/ArraysDefinition"
          dispatch: "#/components/schemas/DispatchDefinition"
          factored: "#/components/schemas/FactoredDefinition"
          inventory: "#/components/schemas/InventoryDefinition"
          routing: "#/components/schemas/RoutingDefinition"
          server-pool: "#/components/schemas/ServerPoolDefinition"
          setup-production: "#/components/schemas/SetupProductionDefinition"
          tabular: "#/components/schemas/TabularDefinition"
        propertyName: kind
      oneOf:
      - $ref: "#/components/schemas/TabularDefinition"
      - $ref: "#/components/schemas/ArraysDefinition"
      - $ref: "#/components/schemas/FactoredDefinition"
      - $ref: "#/components/schemas/InventoryDefinition"
      - $ref: "#/components/schemas/RoutingDefinition"
      - $ref: "#/components/schemas/AdmissionDefinition"
      - $ref: "#/components/schemas/DispatchDefinition"
      - $ref: "#/components/schemas/SetupProductionDefinition"
      - $ref: "#/components/schemas/ServerPoolDefinition"
    ModelPage:
      type: object
      description: "A page of models, the newest first."
      properties:
        items:
          type: array
          description: The models.
          items:
            $ref: "#/components/schemas/StoredModel"
        nextCursor:
          type: string
          description: Give this as 'cursor' for the next page. Absent on the last.
      required:
      - items
    ModelSummary:
      type: object
      description: What is known of a model without building it.
      properties:
        kind:
          type: string
          description: "The kind, or the format of an imported file."
        name:
          type: string
          description: The name that you gave it.
        objective:
          type: string
          description: Whether it has costs or rewards.
          enum:
          - minimise
          - maximise
        properties:
          type: array
          description: "For a model with a properties file: those in it, in their\
            \ order."
          items:
            $ref: "#/components/schemas/NamedProperty"
          nullable: true
        reading:
          type: array
          description: "For an upload: what each file, sheet and column was taken\
            \ for, and which were left out."
          items:
            $ref: "#/components/schemas/FileReading"
          nullable: true
        solvers:
          type: array
          description: "The solvers that can take it, under some criterion."
          items:
            type: string
        states:
          type: integer
          description: "The number of states, if that is known before they are listed."
        structure:
          $ref: "#/components/schemas/Findings"
        time:
          type: string
          description: How time passes.
          enum:
          - discrete
          - semi-markov
          - continuous
        warnings:
          type: array
          description: What you should know about how it was read.
          items:
            type: string
      required:
      - kind
      - objective
      - solvers
      - time
      - warnings
    ModifiedPolicyIteration:
      type: object
      description: "Evaluates each policy roughly, by sweeps over its own rows. It\
        \ suits models with many actions."
      properties:
        evaluationSweeps:
          type: integer
          format: int32
          description: "Sweeps per policy, under 'average' and 'discounted'. By default\
            \ they stop when they no longer pay."
          maximum: 1000000
          minimum: 1
        name:
          type: string
          default: modified-policy-iteration
          enum:
          - modified-policy-iteration
      required:
      - name
    NamedPolicy:
      type: object
      description: A version of a published policy.
      properties:
        etag:
          type: string
          description: "Give this as If-Match, to change the name only while this\
            \ version is served."
        jobId:
          type: string
          format: uuid
          description: The job that found it.
        name:
          type: string
          description: Its name.
        publishedAt:
          type: string
          format: date-time
          description: When this version was published.
        served:
          type: boolean
          description: Whether this is the version that lookups use.
        stopReason:
          type: string
          description: Why that job ended.
          enum:
          - converged
          - time-limit
          - iteration-limit
          - precision-limit
          - cancelled
        version:
          type: integer
          format: int32
          description: "The number of the version, from 1."
      required:
      - etag
      - jobId
      - name
      - publishedAt
      - served
      - stopReason
      - version
    NamedPolicyPage:
      type: object
      description: "A page of published policies or of their versions, the newest\
        \ first."
      properties:
        items:
          type: array
          description: The versions.
          items:
            $ref: "#/components/schemas/NamedPolicy"
        nextCursor:
          type: string
          description: Give this as 'cursor' for the next page. Absent on the last.
      required:
      - items
    NamedProperty:
      type: object
      description: A property in a model's properties file.
      properties:
        name:
          type: string
          description: "What a job's 'property' can give in its place: its name, or\
            \ else its position from 1."
        text:
          type: string
          description: The property.
      required:
      - name
      - text
    NamedRule:
      type: object
      description: "A rule by its name: 'greedy' (the best expected payoff until the\
        \ next decision), 'random', or one of the model's own."
      properties:
        constants:
          type: object
          additionalProperties: {}
          description: "For a rule of a 'factored' model: other values for constants.\
            \ Only the rule sees them."
          nullable: true
        rule:
          type: string
          description: The name of the rule.
      required:
      - rule
    Option:
      type: object
      description: One of the actions that a policy draws among.
      properties:
        action:
          description: The action.
        probability:
          type: number
          format: double
          description: "The chance of taking it, at each decision anew."
      required:
      - action
      - probability
    Outline:
      type: object
      description: The shape of a policy.
      properties:
        columns:
          type: array
          description: The numbers that each row has beside its action.
          items:
            type: string
        function:
          type: boolean
          description: "Whether it is a function of the state, as a learned policy\
            \ is, and so has no rows."
        randomises:
          type: boolean
          description: Whether it draws its action by stated chances in some state.
        stages:
          type: integer
          format: int32
          description: "The number of rules: one, unless the horizon is finite."
        states:
          type: integer
          format: int64
          description: "The number of states that it lists, which is 0 for a function."
        variables:
          type: array
          description: The variables of a state; none if states have names.
          items:
            $ref: "#/components/schemas/Axis"
      required:
      - columns
      - function
      - randomises
      - stages
      - states
      - variables
    ParallelRollout:
      type: object
      description: "Rollout on several base policies: each sampled future counts at\
        \ the cost of the one that does best in it."
      properties:
        accuracy:
          $ref: "#/components/schemas/Accuracy"
        base:
          type: array
          description: "The policies to follow. By default the model's first rule,\
            \ or else 'greedy'."
          items:
            $ref: "#/components/schemas/PolicyDefinition"
          maxItems: 20
          minItems: 1
          nullable: true
        discount:
          type: number
          format: double
          description: "What a payoff is worth one step or unit of time later, in\
            \ the look-ahead; by default as in the criterion."
          exclusiveMinimum: true
          maximum: 1
          minimum: 0
        futureArrivals:
          type: boolean
          description: "For 'dispatch': false looks only at the calls that are already\
            \ waiting."
        horizon:
          type: number
          format: double
          description: "How far to look ahead, in steps or units of time. By default\
            \ about 20 decisions under 'average', and otherwise as far as the criterion\
            \ counts, up to 2,000."
          exclusiveMinimum: true
          minimum: 0
        planner:
          type: string
          default: parallel-rollout
          enum:
          - parallel-rollout
        samples:
          type: integer
          format: int32
          description: Runs per action and base policy; 100 by default.
          maximum: 10000000
          minimum: 1
      required:
      - planner
    PartitionExpression:
      type: object
      description: A partition of your own.
      properties:
        expression:
          type: string
          description: "The number of a state's block, from 0; or with 'cuts', any\
            \ value."
      required:
      - expression
    Plane:
      type: object
      description: "The states of a plane that the policy lists. A cell's number is\
        \ its position in y times the length of x, plus its position in x."
      properties:
        action:
          type: array
          description: Each cell's position in 'actions'.
          items:
            type: integer
            format: int32
        actions:
          type: array
          description: The distinct actions.
          items: {}
        cells:
          type: array
          description: The numbers of the cells that are listed. The lists below follow
            this one.
          items:
            type: integer
            format: int32
        draws:
          type: array
          description: The cells in which the policy randomises. Their 'action' is
            the likeliest.
          items:
            $ref: "#/components/schemas/Draw"
        numbers:
          type: object
          additionalProperties:
            type: array
            items:
              $ref: "#/components/schemas/ExtendedNumber"
          description: "Each cell's value, and its other numbers, by column."
        x:
          type: array
          description: "The values along the first axis: at most 256, evenly spaced."
          items:
            type: integer
            format: int32
        "y":
          type: array
          description: "The same along the second, or one 0 for a line."
          items:
            type: integer
            format: int32
      required:
      - action
      - actions
      - cells
      - draws
      - numbers
      - x
      - "y"
    PolicyDefinition:
      anyOf:
      - $ref: "#/components/schemas/Rollout"
      - $ref: "#/components/schemas/ParallelRollout"
      - $ref: "#/components/schemas/Ehra"
      - $ref: "#/components/schemas/SparseSampling"
      - $ref: "#/components/schemas/Hindsight"
      - $ref: "#/components/schemas/SampledGreedy"
      - $ref: "#/components/schemas/Hysteresis"
      - $ref: "#/components/schemas/NamedRule"
      - $ref: "#/components/schemas/PublishedPolicy"
      - $ref: "#/components/schemas/SolvedPolicy"
      - $ref: "#/components/schemas/TablePolicy"
    PolicyIteration:
      type: object
      description: "Evaluates each policy by a linear solve, and improves it. Slow\
        \ mixing does not hold it up."
      properties:
        name:
          type: string
          default: policy-iteration
          enum:
          - policy-iteration
      required:
      - name
    PolicyOutcome:
      type: object
      description: How one policy did.
      properties:
        differenceFromFirst:
          $ref: "#/components/schemas/Interval"
        halfWidth:
          $ref: "#/components/schemas/ExtendedNumber"
        mean:
          $ref: "#/components/schemas/ExtendedNumber"
        measures:
          type: object
          additionalProperties:
            type: number
            format: double
          description: Means over time of the state variables and of the model's own
            figures.
      required:
      - differenceFromFirst
      - halfWidth
      - mean
      - measures
    PoolCosts:
      type: object
      description: Each is 0 by default.
      properties:
        activation:
          type: number
          format: double
          description: Per activation.
        active:
          type: number
          format: double
          description: "Per active server, busy or not, per unit of time."
        holding:
          type: number
          format: double
          description: "Per customer present, per unit of time."
        rejection:
          type: number
          format: double
          description: Per rejected customer.
        service:
          type: number
          format: double
          description: "Per busy server, per unit of time."
    ProblemDetails:
      type: object
      description: "An error, in the form of RFC 9457."
      properties:
        detail:
          type: string
          description: "What went wrong, and how to fix it."
        errors:
          type: array
          description: "Each fault in the input, up to 50."
          items:
            $ref: "#/components/schemas/Fault"
          nullable: true
        status:
          type: integer
          format: int32
          description: The HTTP status.
        title:
          type: string
          description: The name of the status.
        type:
          type: string
          description: "Always about:blank: the status says what kind of error it\
            \ is."
      required:
      - detail
      - status
      - title
      - type
    Product:
      type: object
      description: "A product, its demand and its costs."
      properties:
        backlogCost:
          type: number
          format: double
          description: "Cost per unit backlogged, per unit of time."
        demandRate:
          type: number
          format: double
          description: Units demanded per unit of time.
          minimum: 0
        holdingCost:
          type: number
          format: double
          description: "Cost per unit in stock, per unit of time."
        maxBacklog:
          type: integer
          format: int32
          description: "Demand beyond this backlog is lost, at no charge."
          minimum: 0
        maxStock:
          type: integer
          format: int32
          description: Production stops at this stock.
          minimum: 0
        name:
          type: string
          description: "The name of its variable, in place of xi. Its action is then\
            \ produce-name."
          maxLength: 200
          minLength: 1
      required:
      - backlogCost
      - demandRate
      - holdingCost
      - maxBacklog
      - maxStock
    Publication:
      type: object
      description: "What a name is to serve. Give 'jobId', or 'modelId' and 'policy',\
        \ to publish a new version; or 'version' to go back to an earlier one."
      properties:
        acceptUnfinished:
          type: boolean
          description: Take the job's policy even if the job stopped early; false
            by default.
        jobId:
          type: string
          format: uuid
          description: A job that has a policy.
        modelId:
          type: string
          format: uuid
          description: "With 'policy': a stored model whose states are variables."
        policy:
          $ref: "#/components/schemas/PolicyDefinition"
        version:
          type: integer
          format: int32
          description: An earlier version.
          minimum: 1
    PublishedPolicy:
      type: object
      description: "A published policy, as it is when the job is accepted."
      properties:
        jobId:
          type: string
          format: uuid
          description: The job of that version. The service fills it in.
        name:
          type: string
          description: Its name.
        version:
          type: integer
          format: int32
          description: One of its versions; by default the one that is served.
          minimum: 1
      required:
      - name
    Reach:
      type: object
      description: The probability of reaching a target. Payoffs play no part.
      properties:
        avoid:
          anyOf:
          - type: string
          - type: array
            items: {}
          description: "Likewise, the states that must not be entered on the way."
        complement:
          type: boolean
          description: "If true, the value is the probability of not reaching the\
            \ target, and 'direction' applies to that."
        direction:
          type: string
          description: "Whether to make it as likely as possible, the default, or\
            \ as unlikely."
          enum:
          - max
          - min
        horizon:
          type: integer
          format: int32
          description: The most decisions allowed; no limit by default.
          maximum: 1000000
          minimum: 0
        target:
          anyOf:
          - type: string
          - type: array
            items: {}
          description: "A label, a state's name, a condition, or a list of states."
        type:
          type: string
          default: reach
          enum:
          - reach
      required:
      - target
      - type
    Resource:
      type: object
      description: "A resource, and what it costs to miss its target."
      properties:
        capacity:
          type: number
          format: double
          description: Units available per period.
          minimum: 0
        excessCost:
          type: number
          format: double
          description: Per unit above the target.
        idleCost:
          type: number
          format: double
          description: Per unit below the target.
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        overloadCost:
          type: number
          format: double
          description: "Per unit above the capacity, on top of that."
        target:
          type: number
          format: double
          description: The use that is wanted.
          minimum: 0
      required:
      - capacity
      - excessCost
      - idleCost
      - overloadCost
      - target
    Result:
      type: object
      description: What a job found. The fields that are present depend on the task.
      properties:
        action:
          description: "For 'decide': the action to take."
        approximate:
          type: boolean
          description: True if the method has no proof that it comes within the tolerance
            of the optimum.
        buildSeconds:
          type: number
          format: double
          description: Seconds spent listing and compiling the model.
        candidates:
          type: array
          description: "For 'decide': the actions that were weighed, the chosen one\
            \ first; at most 100."
          items:
            $ref: "#/components/schemas/Candidate"
          nullable: true
        criterion:
          description: "The criterion that was used, as a request would give it. Long\
            \ lists in it are left out."
        details:
          type: object
          additionalProperties: {}
          description: Figures particular to the method or the model.
        holds:
          type: boolean
          description: "For a property with a threshold: whether it holds. It is left\
            \ out if the bounds lie on both sides."
        iterations:
          type: integer
          format: int64
          description: The number of iterations.
        lower:
          $ref: "#/components/schemas/ExtendedNumber"
        measures:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "For 'evaluate': the state variables, the labels and the model's\
            \ own measures. For 'solve': the model's own measures and those with a\
            \ limit. See 'measuresAre'."
          nullable: true
        measuresAre:
          type: string
          description: "What the figures in 'measures' are, or for 'simulate' those\
            \ of each policy."
          enum:
          - long-run-means
          - means-over-a-run
          - discounted-totals
          - totals
        policies:
          type: array
          description: "For 'simulate': one entry for each policy, in the order given."
          items:
            $ref: "#/components/schemas/PolicyOutcome"
          nullable: true
        sampling:
          $ref: "#/components/schemas/Sampling"
        solveSeconds:
          type: number
          format: double
          description: Seconds spent after that.
        solver:
          type: string
          description: The method that ran.
        states:
          type: integer
          format: int64
          description: The number of states listed.
        stopReason:
          type: string
          description: Why the run ended. The bounds hold whatever the reason.
          enum:
          - converged
          - time-limit
          - iteration-limit
          - precision-limit
          - cancelled
        upper:
          $ref: "#/components/schemas/ExtendedNumber"
        value:
          $ref: "#/components/schemas/ExtendedNumber"
        warnings:
          type: array
          description: What you should know before you use the answer.
          items:
            type: string
      required:
      - approximate
      - buildSeconds
      - details
      - iterations
      - solveSeconds
      - stopReason
      - warnings
    Roads:
      type: object
      description: Give 'grid' or 'travelTimes'.
      properties:
        grid:
          $ref: "#/components/schemas/Streets"
        speed:
          type: number
          format: double
          description: "On a grid, blocks per unit of time; 1 by default."
          minimum: 0.000000000000000000000000000001
        travelTimes:
          type: array
          description: "From each place to each other. Places are numbers, from 0."
          items:
            type: array
            items:
              type: number
              format: double
              minimum: 0
          minItems: 2
          nullable: true
    Rollout:
      type: object
      description: "Tries each action, follows a base policy from there, and takes\
        \ the best on average."
      properties:
        accuracy:
          $ref: "#/components/schemas/Accuracy"
        base:
          type: array
          description: "The one policy to follow. By default the model's first rule,\
            \ or else 'greedy'."
          items:
            $ref: "#/components/schemas/PolicyDefinition"
          maxItems: 1
          minItems: 1
          nullable: true
        discount:
          type: number
          format: double
          description: "What a payoff is worth one step or unit of time later, in\
            \ the look-ahead; by default as in the criterion."
          exclusiveMinimum: true
          maximum: 1
          minimum: 0
        futureArrivals:
          type: boolean
          description: "For 'dispatch': false looks only at the calls that are already\
            \ waiting."
        horizon:
          type: number
          format: double
          description: "How far to look ahead, in steps or units of time. By default\
            \ about 20 decisions under 'average', and otherwise as far as the criterion\
            \ counts, up to 2,000."
          exclusiveMinimum: true
          minimum: 0
        planner:
          type: string
          default: rollout
          enum:
          - rollout
        samples:
          type: integer
          format: int32
          description: Runs per action; 100 by default.
          maximum: 10000000
          minimum: 1
      required:
      - planner
    RoutingDefinition:
      type: object
      description: "Each arrival is sent to one of several queues, in continuous time.\
        \ It is rejected only when all are full."
      properties:
        arrivalRate:
          type: number
          format: double
          description: Arrivals per unit of time.
          minimum: 0
        kind:
          type: string
          default: routing
          enum:
          - routing
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        servers:
          type: array
          description: The servers; the customers at server i are the variable xi.
          items:
            $ref: "#/components/schemas/Server"
          maxItems: 1000
          minItems: 1
      required:
      - arrivalRate
      - kind
      - servers
    SampledGreedy:
      type: object
      description: "As 'greedy', with each action's payoff until the next decision\
        \ estimated by sampling."
      properties:
        rule:
          type: string
          default: sampled-greedy
          enum:
          - sampled-greedy
        samples:
          type: integer
          format: int32
          description: "Draws per action; 1,000 by default."
          maximum: 10000000
          minimum: 1
      required:
      - rule
    Sampling:
      type: object
      description: "A confidence interval. Unlike 'lower' and 'upper', it is not proven."
      properties:
        confidence:
          type: number
          format: double
          description: How often such an interval holds the true value.
        lower:
          $ref: "#/components/schemas/ExtendedNumber"
        upper:
          $ref: "#/components/schemas/ExtendedNumber"
      required:
      - confidence
      - lower
      - upper
    Server:
      type: object
      description: A server with its own queue.
      properties:
        capacity:
          type: integer
          format: int32
          description: "The most customers present, the one in service included."
          minimum: 0
        holdingCost:
          type: number
          format: double
          description: "Cost per customer present, per unit of time."
        serviceRate:
          type: number
          format: double
          description: Customers served per unit of time.
          minimum: 0
      required:
      - capacity
      - holdingCost
      - serviceRate
    ServerPoolDefinition:
      type: object
      description: A queue whose servers are activated after arrivals and deactivated
        after departures. Service passes through hidden phases.
      properties:
        arrivalRate:
          type: number
          format: double
          description: Arrivals per unit of time.
          exclusiveMinimum: true
          minimum: 0
        capacity:
          type: integer
          format: int32
          description: The most customers present; more are rejected.
          maximum: 10000000
          minimum: 1
        costs:
          $ref: "#/components/schemas/PoolCosts"
        kind:
          type: string
          default: server-pool
          enum:
          - server-pool
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        servers:
          type: integer
          format: int32
          description: The most servers active.
          maximum: 10000
          minimum: 1
        service:
          $ref: "#/components/schemas/ServiceTime"
      required:
      - arrivalRate
      - capacity
      - costs
      - kind
      - servers
      - service
    ServiceTime:
      type: object
      description: "A Coxian distribution: give 'rates' and 'continue', or 'mean'\
        \ and 'scv' to have one fitted."
      properties:
        continue:
          type: array
          description: "For each phase but the last, the chance of going on to the\
            \ next."
          items:
            type: number
            format: double
            maximum: 1
            minimum: 0
          nullable: true
        mean:
          type: number
          format: double
          description: The mean service time.
          minimum: 0.000000000000000000000000000001
        rates:
          type: array
          description: The rate of each phase.
          items:
            type: number
            format: double
            exclusiveMinimum: true
            minimum: 0
          maxItems: 100
          minItems: 1
          nullable: true
        scv:
          type: number
          format: double
          description: The variance over the squared mean. Below 1 the fit has about
            1/scv phases.
          maximum: 1000000
          minimum: 0.01
    SetupProductionDefinition:
      type: object
      description: "One machine is idle or makes one of several items, in continuous\
        \ time. Every change of mode costs a set-up."
      properties:
        accelerate:
          type: boolean
          description: "For one item: start from the never-switch solution and a narrowed\
            \ range. True by default; the answer is the same."
        boundary:
          type: string
          description: What happens at the limits of stock; 'clamp' by default.
          enum:
          - clamp
          - penalty
          - extrapolate
        items:
          type: array
          description: The items; item i is the variable xi and the mode i.
          items:
            $ref: "#/components/schemas/Item"
          maxItems: 1000
          minItems: 1
        kind:
          type: string
          default: setup-production
          enum:
          - setup-production
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        penalty:
          type: number
          format: double
          description: "With the boundary 'penalty': the cost of leaving the limits."
        setupCost:
          anyOf:
          - type: number
            format: double
            minimum: 0
          - type: array
            items:
              type: array
              items:
                type: number
                format: double
                minimum: 0
          description: "The cost of any change of mode, or a matrix of costs from\
            \ each mode to each, idle first."
      required:
      - items
      - kind
      - setupCost
    Slice:
      type: object
      description: "A plane through a policy: two variables that vary, and a value\
        \ for each of the others."
      properties:
        fixed:
          type: object
          additionalProperties:
            type: integer
            format: int32
          description: "Values of the other variables, with a symbol given by its\
            \ position. By default their 'usual' ones."
          nullable: true
        stage:
          type: integer
          format: int32
          description: "With a finite horizon, the number of decisions already made;\
            \ 0 by default."
          minimum: 0
        x:
          type: string
          description: The variable along the first axis.
        xRange:
          type: array
          description: "[lowest, highest] of x; all by default."
          items:
            type: integer
            format: int32
          maxItems: 2
          minItems: 2
          nullable: true
        "y":
          type: string
          description: The variable along the second; none gives a line.
        yRange:
          type: array
          description: The same for y.
          items:
            type: integer
            format: int32
          maxItems: 2
          minItems: 2
          nullable: true
      required:
      - x
    SolvedPolicy:
      type: object
      description: "The policy that an earlier job found, on this model or one with\
        \ the same states and actions."
      properties:
        jobId:
          type: string
          format: uuid
          description: The id of a job that has a policy.
      required:
      - jobId
    Solver:
      discriminator:
        mapping:
          auto: "#/components/schemas/Auto"
          evolutionary-policy-iteration: "#/components/schemas/EvolutionaryPolicyIteration"
          evolutionary-random-policy-search: "#/components/schemas/EvolutionaryRandomPolicySearch"
          hordijk-loeve: "#/components/schemas/HordijkLoeve"
          linear-program: "#/components/schemas/LinearProgram"
          modified-policy-iteration: "#/components/schemas/ModifiedPolicyIteration"
          policy-iteration: "#/components/schemas/PolicyIteration"
          time-aggregation: "#/components/schemas/TimeAggregation"
          value-iteration: "#/components/schemas/ValueIteration"
        propertyName: name
      oneOf:
      - $ref: "#/components/schemas/Auto"
      - $ref: "#/components/schemas/ValueIteration"
      - $ref: "#/components/schemas/PolicyIteration"
      - $ref: "#/components/schemas/ModifiedPolicyIteration"
      - $ref: "#/components/schemas/LinearProgram"
      - $ref: "#/components/schemas/TimeAggregation"
      - $ref: "#/components/schemas/EvolutionaryPolicyIteration"
      - $ref: "#/components/schemas/EvolutionaryRandomPolicySearch"
      - $ref: "#/components/schemas/HordijkLoeve"
    SparseMatrix:
      type: object
      description: "A square matrix by the parts that SciPy gives: 'data' with 'indices'\
        \ and 'indptr' from tocsr(), or with 'row' and 'col' from tocoo()."
      properties:
        col:
          type: array
          description: "With 'row': the column of each entry."
          items:
            type: integer
            format: int32
            minimum: 0
          nullable: true
        data:
          type: array
          description: The entries that are not zero.
          items:
            type: number
            format: double
            minimum: 0
        indices:
          type: array
          description: The column of each.
          items:
            type: integer
            format: int32
            minimum: 0
          nullable: true
        indptr:
          type: array
          description: "Where each row begins among them, and last their number."
          items:
            type: integer
            format: int32
            minimum: 0
          nullable: true
        row:
          type: array
          description: "In place of those two: the row of each entry."
          items:
            type: integer
            format: int32
            minimum: 0
          nullable: true
        shape:
          type: array
          description: "[states, states]. It may be left out."
          items:
            type: integer
            format: int32
            minimum: 1
          maxItems: 2
          minItems: 2
          nullable: true
      required:
      - data
    SparseSampling:
      type: object
      description: "Grows a tree of every action with a few sampled outcomes each\
        \ (Kearns, Mansour and Ng). It is exponential in the horizon."
      properties:
        accuracy:
          $ref: "#/components/schemas/Accuracy"
        discount:
          type: number
          format: double
          description: "What a payoff is worth one step or unit of time later, in\
            \ the look-ahead; by default as in the criterion."
          exclusiveMinimum: true
          maximum: 1
          minimum: 0
        horizon:
          type: integer
          format: int32
          description: "Decisions to look ahead. By default as many as a tree of 200,000\
            \ steps allows, up to 10."
          maximum: 100
          minimum: 1
        planner:
          type: string
          default: sparse-sampling
          enum:
          - sparse-sampling
        samples:
          type: integer
          format: int32
          description: Outcomes per action at every node; 20 by default.
          maximum: 10000000
          minimum: 1
      required:
      - planner
    Specialty:
      type: object
      description: A specialty and its treatment patterns. Give each distribution
        as probabilities or as observed counts.
      properties:
        entry:
          type: array
          description: The chance that an admitted patient starts in each pattern.
          items:
            type: number
            format: double
            minimum: 0
          nullable: true
        entryCounts:
          type: array
          description: In place of 'entry'.
          items:
            type: number
            format: double
            minimum: 0
          nullable: true
        maxAdmissions:
          type: integer
          format: int32
          description: The most admissions per period.
          maximum: 10000
          minimum: 0
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
        reentries:
          type: integer
          format: int32
          description: Patients who return every period whatever is decided; 0 by
            default.
          maximum: 10000
          minimum: 0
        reentry:
          type: array
          description: The chance that one who returns starts in each pattern; as
            'entry' by default.
          items:
            type: number
            format: double
            minimum: 0
          nullable: true
        reentryCounts:
          type: array
          description: In place of 'reentry'.
          items:
            type: number
            format: double
            minimum: 0
          nullable: true
        transitionCounts:
          type: array
          description: In place of 'transitions'.
          items:
            type: array
            items:
              type: number
              format: double
              minimum: 0
          nullable: true
        transitions:
          type: array
          description: "For each pattern, the chance of each pattern next period and,\
            \ last, of discharge."
          items:
            type: array
            items:
              type: number
              format: double
              minimum: 0
          nullable: true
        usage:
          type: array
          description: "For each pattern, a patient's use of each resource per period."
          items:
            type: array
            items:
              type: number
              format: double
              minimum: 0
          maxItems: 100
          minItems: 1
      required:
      - maxAdmissions
      - usage
    StateVariable:
      type: object
      description: "A whole number in a fixed range, or one of some named values."
      properties:
        initial:
          $ref: "#/components/schemas/Term"
        max:
          $ref: "#/components/schemas/Term"
        min:
          $ref: "#/components/schemas/Term"
        values:
          type: array
          description: "In place of 'min' and 'max': the names of its values."
          items:
            type: string
          maxItems: 1000
          minItems: 1
          nullable: true
    StoredModel:
      type: object
      description: A stored model. It never changes.
      properties:
        createdAt:
          type: string
          format: date-time
          description: When it was stored.
        definition:
          description: "The definition, when one model is read and it has one of at\
            \ most 8 MB."
        files:
          type: array
          description: The names of the files that were uploaded.
          items:
            type: string
        format:
          type: string
          description: The format that it was read in.
        id:
          type: string
          format: uuid
          description: Give this as a job's 'modelId'.
        kind:
          type: string
          description: "The kind, or the format of an imported file."
        name:
          type: string
          description: The name that you gave it.
        objective:
          type: string
          description: Whether it has costs or rewards.
          enum:
          - minimise
          - maximise
        properties:
          type: array
          description: "For a model with a properties file: those in it, in their\
            \ order."
          items:
            $ref: "#/components/schemas/NamedProperty"
          nullable: true
        reading:
          type: array
          description: "For an upload: what each file, sheet and column was taken\
            \ for, and which were left out."
          items:
            $ref: "#/components/schemas/FileReading"
          nullable: true
        solvers:
          type: array
          description: "The solvers that can take it, under some criterion."
          items:
            type: string
        states:
          type: integer
          description: "The number of states, if that is known before they are listed."
        structure:
          $ref: "#/components/schemas/Findings"
        time:
          type: string
          description: How time passes.
          enum:
          - discrete
          - semi-markov
          - continuous
        warnings:
          type: array
          description: What you should know about how it was read.
          items:
            type: string
      required:
      - createdAt
      - files
      - format
      - id
      - kind
      - objective
      - solvers
      - time
      - warnings
    Streets:
      type: object
      description: A rectangular grid.
      properties:
        height:
          type: integer
          format: int32
          description: Places along y.
          maximum: 1000
          minimum: 1
        speed:
          type: number
          format: double
          description: "Blocks per unit of time, if not given beside the grid."
          minimum: 0.000000000000000000000000000001
        width:
          type: integer
          format: int32
          description: Places along x.
          maximum: 1000
          minimum: 1
      required:
      - height
      - width
    TablePolicy:
      type: object
      description: An action for each state. A state with one action may be left out.
      properties:
        actions:
          anyOf:
          - type: object
            additionalProperties: {}
          - type: array
            items:
              $ref: "#/components/schemas/TableRow"
          description: "State to action, with a state's variables written as \"x=1,\
            \ on=true\"; or a list of states with their actions."
      required:
      - actions
    TableRow:
      type: object
      description: What a policy does in one state.
      properties:
        action:
          description: Likewise.
        state:
          description: "A name, or an object of variables."
      required:
      - action
      - state
    TabularDefinition:
      type: object
      description: "Every state, action and transition, written out. Time is discrete,\
        \ semi-Markov or continuous."
      properties:
        choices:
          type: array
          description: One entry for each action of each state.
          items:
            $ref: "#/components/schemas/Choice"
          minItems: 1
        initial:
          type: string
          description: The state to start from; the first by default.
        kind:
          type: string
          default: tabular
          enum:
          - tabular
        labels:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Named sets of states.
          nullable: true
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
      required:
      - choices
      - kind
    Term:
      anyOf:
      - type: string
      - type: number
        format: double
      - type: boolean
      description: "An expression, or a plain value."
    TimeAggregation:
      type: object
      description: "Splits the states into blocks, solves the problem embedded on\
        \ their frontier, and improves each block's interior."
      properties:
        cuts:
          type: array
          description: "With 'sum', 'absolute-sum' or an expression: the lowest value\
            \ of each block after the first, rising."
          items:
            type: number
            format: double
          maxItems: 127
          minItems: 1
          nullable: true
        focus:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
              format: int32
          description: "Variable to [lowest, highest]. States inside all these ranges\
            \ join the frontier."
          nullable: true
        innerIterations:
          type: integer
          format: int32
          description: "The most steps of the embedded solve after each block; 1 by\
            \ default, or 4 on several workers. 0 solves it fully."
          minimum: 0
        levels:
          anyOf:
          - type: integer
            format: int32
            maximum: 127
            minimum: 1
          - type: string
            enum:
            - auto
          description: "With 'lyapunov': list only this many blocks and the frontier\
            \ of the next, for an approximate result. Or 'auto', as in the job's 'truncation'."
        lyapunov:
          type: string
          description: "With the partition 'lyapunov': an expression for the function;\
            \ the largest absolute variable by default."
        name:
          type: string
          default: time-aggregation
          enum:
          - time-aggregation
        order:
          anyOf:
          - type: array
            items:
              type: integer
              format: int32
              minimum: 0
          - type: string
            enum:
            - auto
          description: "The blocks, from 0, in the order in which to improve them,\
            \ each any number of times; or 'auto', the most visited first."
        partition:
          anyOf:
          - type: string
            enum:
            - auto
            - smallest-variable
            - absolute-sum
            - sum
            - lyapunov
            - none
          - $ref: "#/components/schemas/PartitionExpression"
          description: How states are put into blocks; 'auto' by default.
      required:
      - name
    Total:
      type: object
      description: "The expected total until a target is reached, among the policies\
        \ that are sure to reach it."
      properties:
        missIsInfinite:
          type: boolean
          description: "As in PRISM: a policy that may miss the target has an infinite\
            \ total, which a reward model then seeks. False by default."
        type:
          type: string
          default: total
          enum:
          - total
        until:
          anyOf:
          - type: string
          - type: array
            items: {}
          description: "The target: a label, a state's name, a condition, or a list\
            \ of states."
      required:
      - type
      - until
    Trace:
      type: object
      description: How the bounds closed.
      properties:
        points:
          type: array
          description: "At most 500 moments, evenly spread over the iterations, the\
            \ latest included."
          items:
            $ref: "#/components/schemas/JobProgress"
      required:
      - points
    Truncation:
      type: object
      description: "Which states to optimise, and what to do about the rest."
      properties:
        beyond:
          $ref: "#/components/schemas/PolicyDefinition"
        levels:
          anyOf:
          - type: integer
            format: int32
            maximum: 127
            minimum: 1
          - type: string
            enum:
            - auto
          description: "How many levels of the Lyapunov function to optimise. The\
            \ default, 'auto', grows them until the cut no longer matters."
        lyapunov:
          type: string
          description: "An expression for that function. By default it is the largest\
            \ absolute variable, and 'auto' grows each variable's range by itself."
        prove:
          type: boolean
          description: "Whether to prove bounds for the whole model, if it fits in\
            \ memory; true by default."
    ValueIteration:
      type: object
      description: "Repeats the Bellman step: relative for the average criterion,\
        \ and backwards over a finite horizon."
      properties:
        name:
          type: string
          default: value-iteration
          enum:
          - value-iteration
      required:
      - name
    WarmStart:
      type: object
      description: "An earlier job, on this model or on one with other parameters."
      properties:
        jobId:
          type: string
          format: uuid
          description: The id of a job that has a policy.
        name:
          type: string
          description: "In place of 'jobId': the name of a published policy."
        version:
          type: integer
          format: int32
          description: "With 'name': one of its versions; by default the one that\
            \ is served."
          minimum: 1
  securitySchemes:
    bearer:
      description: An API key or an OIDC access token. A service without keys needs
        none.
      scheme: bearer
      type: http
