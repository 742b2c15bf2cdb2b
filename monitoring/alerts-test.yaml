# For promtool test rules. Each alert must fire on its fault, and none on a healthy service.
rule_files: [../helm/sojourn/files/alerts.yaml]
tests:
  - name: healthy
    interval: 1m
    input_series:
      - {series: sojourn_memory_pool_bytes, values: 1x60}
      - {series: sojourn_queue_depth, values: 3x60}
      - {series: sojourn_jobs_running, values: 2x60}
      - {series: sojourn_queue_oldest_seconds, values: 40x60}
      - {series: sojourn_job_retries_total, values: 0x30 1x30}
      - {series: sojourn_cluster_workers_live, values: 3x60}
      - {series: sojourn_cluster_workers_reached, values: 3x60}
      - {series: sojourn_cluster_certificate_left_seconds, values: 2600000-60x60}
      - {series: 'http_server_requests_seconds_count{uri="/v1/jobs", status="200"}', values: 0+600x60}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS[1h])', eval_time: 1h, exp_samples: []}
  - name: every node is down
    interval: 1m
    input_series:
      - {series: sojourn_memory_pool_bytes, values: 1x10 stale}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 12m, exp_samples: []}
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 17m
        exp_samples: [{labels: '{alertname="SojournDown"}', value: 1}]
  - name: the nodes are up and nothing works
    interval: 1m
    input_series:
      - {series: sojourn_memory_pool_bytes, values: 1x60}
      - {series: sojourn_queue_depth, values: 3x60}
      - {series: sojourn_jobs_running, values: 0x60}
      - {series: sojourn_queue_oldest_seconds, values: 0+60x60}
      - {series: sojourn_job_retries_total, values: 0+1x60}
      - {series: sojourn_cluster_workers_live, values: 3x60}
      - {series: sojourn_cluster_workers_reached, values: 1x60}
      - {series: sojourn_cluster_certificate_left_seconds, values: 90000-60x60}
      - {series: 'http_server_requests_seconds_count{uri="/v1/jobs", status="503"}', values: 0+60x60}
    promql_expr_test:
      - expr: *firing
        eval_time: 50m
        exp_samples:
          - {labels: '{alertname="SojournQueueStalled"}', value: 1}
          - {labels: '{alertname="SojournJobsWaitLong"}', value: 1}
          - {labels: '{alertname="SojournWorkersDying"}', value: 1}
          - {labels: '{alertname="SojournServerErrors"}', value: 1}
          - {labels: '{alertname="SojournClusterSplit"}', value: 1}
          - {labels: '{alertname="SojournCertificateExpiring"}', value: 1}
