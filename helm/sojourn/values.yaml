image:
  # Build the Dockerfile, and push it where your cluster can pull it.
  repository: sojourn
  # The chart's appVersion by default. Put one such as "1.10" in quotes, or YAML drops its last zero.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# The chart installs no PostgreSQL. With KEDA, give the host's full name: KEDA connects from its own namespace.
database:
  host: postgres
  port: 5432
  name: sojourn
  user: sojourn
  sslMode: prefer
  # Set this behind a pooler in transaction mode, such as PgBouncer. No statement is then kept prepared on the server.
  transactionPooling: false
  # For verify-ca and verify-full: the server's CA, as PEM. With no name, Java's own authorities are trusted.
  caSecret:
    name: ""
    key: ca.crt
  passwordSecret:
    name: sojourn
    key: database-password

# The API needs at least one of these three.
access:
  # Holds tenant:sha256 entries, separated by commas. Null or an empty name turns keys off.
  keysSecret:
    name: sojourn
    key: api-keys
  oidc:
    issuer: ""
    audience: sojourn
    tenantClaim: sub
  # No login at all.
  open: false

# Further settings for every pod, as environment variables: SOJOURN_RETENTION: 30d
# One that the chart sets too, such as SPRING_DATASOURCE_URL, takes the place of the chart's.
settings: {}

api:
  replicas: 2
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  nodeSelector: {}
  tolerations: []

worker:
  replicas: 2
  # The heap is three quarters of the memory limit. A solve uses as many threads as the CPU limit allows.
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {cpu: "2", memory: 4Gi}
  nodeSelector: {}
  tolerations: []
  # Needs KEDA.
  autoscaling:
    enabled: false
    minReplicas: 1
    maxReplicas: 10
    jobsPerWorker: 2
    # The database's by default. KEDA is not given database.caSecret, so with a private CA use require.
    sslMode: ""

# Lets workers share one solve. The network policy then opens this port between workers, and to nothing else.
cluster:
  enabled: false
  port: 7800
  # A Secret with tls.crt, tls.key and ca.crt. With no name, the workers make a key and share it through the database.
  tlsSecret: ""

ingress:
  enabled: false
  className: ""
  host: sojourn.example.com
  tlsSecret: ""
  annotations: {}

podDisruptionBudget:
  enabled: true

networkPolicy:
  enabled: true
  # Peers that may reach the API, and the metrics. Empty lets in any.
  apiFrom: []
  metricsFrom: []
  # Ports of the OIDC issuer. Beyond these, pods reach only DNS, the database's port and their cluster.
  issuerPorts: [443]

monitoring:
  # These two need the Prometheus operator.
  serviceMonitor: false
  alerts: false
  # A ConfigMap for Grafana's dashboard sidecar.
  dashboard: false
  labels: {}
