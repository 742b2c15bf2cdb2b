openapi: 3.0.1
info:
  description: "Markov decision processes, solved with proven bounds. Bodies may be\
    \ JSON or YAML, and gzipped. In replies, an infinite number is the string \"Infinity\"\
    \ or \"-Infinity\"."
  title: Sojourn
  version: "1"
servers:
- url: /
paths:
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
      summary: "Stream the policy: state, action and value"
      tags:
      - Policy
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
              for the job inventory:
                value:
                  states:
                  - x1: 0
                    x2: 0
                    x3: 0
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
                constants:
                  type: string
                  description: A JSON object of values for a PRISM model.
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
                  - json
                  - yaml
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
                constants:
                  type: string
                  description: A JSON object of values for a PRISM model.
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
                  - json
                  - yaml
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
        rates:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "In place of 'to': the rate to each successor, in continuous\
            \ time."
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
      required:
      - action
      - state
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
          description: The action; absent if it is drawn at random.
        bias:
          type: number
          format: double
          description: "Under the average criterion with one gain: the state's value\
            \ relative to the initial state."
        fallback:
          type: boolean
          description: "True if the state lies outside a truncated solution, and follows\
            \ its fallback rule."
        probability:
          type: number
          format: double
          description: "After 'evaluate': the long-run share of time in the state."
        state:
          description: The state.
        value:
          type: number
          format: double
          description: "The state's value, or its gain under the average criterion."
      required:
      - state
    Decisions:
      type: object
      description: "The answers, in the order asked."
      properties:
        decisions:
          type: array
          description: One for each state.
          items:
            $ref: "#/components/schemas/Decision"
      required:
      - decisions
    Discounted:
      type: object
      description: "The expected total, with later payoffs worth less. Give 'discount'\
        \ or 'rate'."
      properties:
        discount:
          type: number
          format: double
          description: What a payoff is worth one step or unit of time later.
          exclusiveMaximum: true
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
          description: How many places away in a state's list of actions is near;
            5 by default.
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
    Fault:
      type: object
      properties:
        column:
          type: integer
          format: int32
          description: "Column in the line or expression, from 1."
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
          - type: object
            additionalProperties:
              type: number
              format: double
          - type: array
            items:
              type: number
              format: double
          description: "The payoff for ending in each state, by name or as a list\
            \ in the states' order; 0 by default."
        type:
          type: string
          default: finite-horizon
          enum:
          - finite-horizon
      required:
      - horizon
      - type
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
      required:
      - attempt
      - createdAt
      - id
      - labels
      - modelId
      - request
      - status
      - task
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
          type: number
          format: double
          description: The best guess at the value so far.
        fraction:
          type: number
          format: double
          description: A guess at the share of the work that is done.
        iteration:
          type: integer
          format: int64
          description: The iterations so far.
        lower:
          type: number
          format: double
          description: The proven lower bound so far.
        phase:
          type: string
          description: What the worker is doing.
          enum:
          - building
          - solving
          - storing
        upper:
          type: number
          format: double
          description: The proven upper bound so far.
      required:
      - elapsedSeconds
      - fraction
      - iteration
      - phase
    JobRequest:
      type: object
      description: "A job: a model, and what to do with it."
      properties:
        criterion:
          $ref: "#/components/schemas/Criterion"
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
        model:
          $ref: "#/components/schemas/ModelDefinition"
        modelId:
          type: string
          format: uuid
          description: The id of a stored model.
        priority:
          type: integer
          format: int32
          description: "Among your own queued jobs, higher goes first; 0 by default."
          maximum: 1000
          minimum: -1000
        relativeTolerance:
          type: number
          format: double
          description: "The same as a share of the value, if that is wider; 1e-10\
            \ by default."
          exclusiveMaximum: true
          maximum: 1
          minimum: 0
        seed:
          type: integer
          format: int64
          description: Fixes every random choice; 0 by default.
        solver:
          $ref: "#/components/schemas/Solver"
        task:
          type: string
          description: What to do; 'solve' by default.
          enum:
          - solve
        timeLimitSeconds:
          type: number
          format: double
          description: "Stop after this long, with the best answer so far."
          exclusiveMinimum: true
          minimum: 0
        tolerance:
          type: number
          format: double
          description: How wide the bounds may be; 1e-6 by default.
          minimum: 0
        warmStart:
          $ref: "#/components/schemas/WarmStart"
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
          inventory: "#/components/schemas/InventoryDefinition"
          routing: "#/components/schemas/RoutingDefinition"
          tabular: "#/components/schemas/TabularDefinition"
        propertyName: kind
      oneOf:
      - $ref: "#/components/schemas/TabularDefinition"
      - $ref: "#/components/schemas/InventoryDefinition"
      - $ref: "#/components/schemas/RoutingDefinition"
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
        solvers:
          type: array
          description: "The solvers that can take it, under some criterion."
          items:
            type: string
        states:
          type: integer
          description: "The number of states, if that is known before they are listed."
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
      required:
      - backlogCost
      - demandRate
      - holdingCost
      - maxBacklog
      - maxStock
    Reach:
      type: object
      description: The probability of reaching a target. Payoffs play no part.
      properties:
        avoid:
          type: string
          description: The label of the states that must not be entered on the way.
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
          type: string
          description: The label of the target.
        type:
          type: string
          default: reach
          enum:
          - reach
      required:
      - target
      - type
    Result:
      type: object
      description: What a job found. The fields that are present depend on the task.
      properties:
        approximate:
          type: boolean
          description: True if the method has no proof that it comes within the tolerance
            of the optimum.
        buildSeconds:
          type: number
          format: double
          description: Seconds spent listing and compiling the model.
        details:
          type: object
          additionalProperties: {}
          description: Figures particular to the method or the model.
        iterations:
          type: integer
          format: int64
          description: The number of iterations.
        lower:
          type: number
          format: double
          description: Neither the optimum nor the returned policy's value is below
            this.
        solveSeconds:
          type: number
          format: double
          description: Seconds spent after that.
        solver:
          type: string
          description: The method that ran.
        states:
          type: integer
          format: int32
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
          type: number
          format: double
          description: Neither the optimum nor the returned policy's value is above
            this.
        value:
          type: number
          format: double
          description: The best estimate of the value from the initial state.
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
    Solver:
      discriminator:
        mapping:
          auto: "#/components/schemas/Auto"
          evolutionary-policy-iteration: "#/components/schemas/EvolutionaryPolicyIteration"
          evolutionary-random-policy-search: "#/components/schemas/EvolutionaryRandomPolicySearch"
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
        solvers:
          type: array
          description: "The solvers that can take it, under some criterion."
          items:
            type: string
        states:
          type: integer
          description: "The number of states, if that is known before they are listed."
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
        name:
          type: string
          description: A name for your own use.
          maxLength: 200
      required:
      - choices
      - kind
    TimeAggregation:
      type: object
      description: "Splits the states into blocks, solves the problem embedded on\
        \ their frontier, and improves each block's interior."
      properties:
        cuts:
          type: array
          description: "With 'sum' or 'absolute-sum': the lowest value of each block\
            \ after the first, rising."
          items:
            type: number
            format: double
          maxItems: 127
          minItems: 1
        focus:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
              format: int32
          description: "Variable to [lowest, highest]. States inside all these ranges\
            \ join the frontier."
        innerIterations:
          type: integer
          format: int32
          description: "The most steps of the embedded solve after each block; 25\
            \ by default, and 0 solves it fully."
          minimum: 0
        levels:
          type: integer
          format: int32
          description: "With 'lyapunov': list only this many blocks and the frontier\
            \ of the next. The result is approximate."
          maximum: 127
          minimum: 1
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
          description: "The blocks, from 0, in the order in which to improve them;\
            \ or 'auto', the most visited first."
        partition:
          type: string
          description: How states are put into blocks; 'auto' by default.
          enum:
          - auto
          - smallest-variable
          - absolute-sum
          - sum
          - lyapunov
          - none
      required:
      - name
    Total:
      type: object
      description: "The expected total until a target is reached, among the policies\
        \ that are sure to reach it."
      properties:
        type:
          type: string
          default: total
          enum:
          - total
        until:
          type: string
          description: The label of the target.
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
      required:
      - jobId
