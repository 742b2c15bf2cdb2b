# Set POSTGRES_PASSWORD and SOJOURN_KEYS first; docs/deployment.md says how.
x-database: &database
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/sojourn
  SPRING_DATASOURCE_USERNAME: sojourn
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}

x-node: &node
  build: .
  depends_on:
    postgres:
      condition: service_healthy
  restart: unless-stopped
  read_only: true
  # The compression library unpacks itself here, and uploads pass through. On a tmpfs they would count as memory.
  volumes:
    - /tmp
  cap_drop:
    - ALL
  stop_grace_period: 60s

name: sojourn

services:
  api:
    environment:
      <<: *database
      SOJOURN_ROLE: api
      SOJOURN_CLUSTER_ENABLED: ${SOJOURN_CLUSTER_ENABLED:-false}
      SOJOURN_SECURITY_KEYS: ${SOJOURN_KEYS:?give at least one key as tenant:sha256}
    ports:
      - '127.0.0.1:8080:8080'
    <<: *node
    mem_limit: 2g
  postgres:
    image: postgres:18-alpine
    volumes:
      - data:/var/lib/postgresql
    environment:
      POSTGRES_USER: sojourn
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    restart: unless-stopped
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username sojourn
      interval: 2s
      retries: 30
  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./helm/sojourn/files/alerts.yaml:/etc/prometheus/alerts.yaml:ro
    ports:
      - '127.0.0.1:9090:9090'
    profiles:
      - monitoring
  worker:
    environment:
      <<: *database
      SOJOURN_ROLE: worker
      SOJOURN_CLUSTER_ENABLED: ${SOJOURN_CLUSTER_ENABLED:-false}
      # The service fills in the container's own name. Its port 7800 is not published.
      SOJOURN_CLUSTER_ADDRESS: $${HOSTNAME}
    <<: *node
    deploy:
      replicas: 2
    mem_limit: 4g

volumes:
  data: {}
