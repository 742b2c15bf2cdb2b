# For docker-compose.yml, whose DNS gives one address for each replica.
global:
  scrape_interval: 15s
rule_files:
  - alerts.yaml
scrape_configs:
  - job_name: sojourn
    metrics_path: /actuator/prometheus
    dns_sd_configs:
      - names: [api, worker]
        type: A
        port: 8081
