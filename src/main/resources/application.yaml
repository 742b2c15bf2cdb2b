server:
  address: 127.0.0.1
  compression:
    enabled: true
    mime-types: text/csv,application/x-ndjson,application/json,text/html,text/css,text/javascript
  tomcat:
    # Waits, event streams and downloads each hold a thread; sojourn.quotas.streams keeps some free.
    threads.max: 400
    max-part-count: 100
    max-part-header-size: 8KB
    # Reading the rest of a refused body lets the client see the refusal instead of a reset connection.
    max-swallow-size: 64MB
spring:
  application.name: sojourn
  main.banner-mode: "off"
  datasource.hikari:
    maximum-pool-size: 16
    minimum-idle: 4
    connection-timeout: 3000
    validation-timeout: 1000
    exception-override-class-name: dev.sojourn.service.database.Outage$Eviction
    # A frozen process must not hold a row lock for ever.
    connection-init-sql: SET idle_in_transaction_session_timeout = '20s'
    data-source-properties:
      socketTimeout: 120
      connectTimeout: 5
      tcpKeepAlive: true
  flyway:
    connect-retries: 30
    connect-retries-interval: 2s
  mvc.formcontent.filter.enabled: false
  servlet.multipart:
    resolve-lazily: true
    max-file-size: -1
    max-request-size: ${sojourn.limits.body-bytes:536870912}
management:
  endpoints.web.exposure.include: health,info,prometheus
  endpoint.health.probes.enabled: true
springdoc:
  api-docs.version: openapi_3_0
  paths-to-match: /v1/**
  writer-with-order-by-keys: true
  override-with-generic-response: false
  swagger-ui:
    try-it-out-enabled: true
    disable-swagger-default-url: true
logging.pattern.correlation: "%replace([job %X{jobId}] ){'\\[job \\] ', ''}"
logging.level:
  com.github.kagkarlsson: warn
  com.zaxxer.hikari: warn
  org.flywaydb: warn
  org.jgroups: warn
  org.jgroups.blocks.cs: "off"
  org.springdoc: error
