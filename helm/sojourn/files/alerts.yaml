groups:
  - name: sojourn
    rules:
      - alert: SojournDown
        expr: absent(sojourn_memory_pool_bytes)
        for: 5m
        labels: {severity: critical}
        annotations: {summary: No node is reporting. Every other alert is silent until one does.}
      - alert: SojournQueueStalled
        expr: max(sojourn_queue_depth) > 0 and sum(sojourn_jobs_running) == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: Jobs are queued and no worker is running any.}
      - alert: SojournJobsWaitLong
        expr: max(sojourn_queue_oldest_seconds) > 1800
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A job has waited for half an hour. Add workers or give them more memory.}
      - alert: SojournWorkersDying
        expr: sum(increase(sojourn_job_retries_total[30m])) > 3
        labels: {severity: warning}
        annotations: {summary: Jobs keep restarting after their workers die. Look for pods killed for their memory.}
      - alert: SojournServerErrors
        expr: sum(rate(http_server_requests_seconds_count{uri=~"/v1/.*", status=~"5.."}[5m])) > 0.1
        for: 5m
        labels: {severity: critical}
        annotations: {summary: Requests are failing. A status of 503 means that the database is out of reach.}
      - alert: SojournClusterSplit
        expr: count(sojourn_cluster_workers_reached < sojourn_cluster_workers_live) > 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: Some live workers cannot reach each other. Check the network and their logs for refused certificates.}
      - alert: SojournCertificateExpiring
        expr: min(sojourn_cluster_certificate_left_seconds) < 3 * 86400
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A worker's certificate expires within three days. Renew its files.}
