{{- if .Values.worker.autoscaling.enabled }}
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: {{ include "sojourn.name" . }}-database
  labels: {{- include "sojourn.labels" . | nindent 4 }}
spec:
  secretTargetRef:
    - parameter: password
      name: {{ .Values.database.passwordSecret.name }}
      key: {{ .Values.database.passwordSecret.key }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: {{ include "sojourn.name" . }}-worker
  labels: {{- include "sojourn.labels" . | nindent 4 }}
spec:
  scaleTargetRef:
    name: {{ include "sojourn.name" . }}-worker
  minReplicaCount: {{ .Values.worker.autoscaling.minReplicas }}
  maxReplicaCount: {{ .Values.worker.autoscaling.maxReplicas }}
  triggers:
    - type: postgresql
      authenticationRef:
        name: {{ include "sojourn.name" . }}-database
      metadata:
        host: {{ .Values.database.host | quote }}
        port: {{ .Values.database.port | quote }}
        dbName: {{ .Values.database.name | quote }}
        userName: {{ .Values.database.user | quote }}
        sslmode: {{ .Values.worker.autoscaling.sslMode | default .Values.database.sslMode | quote }}
        # Running jobs count too, or their workers would be scaled away as soon as the queue emptied.
        {{- if (.Values.cluster).enabled }}
        # A shared job counts as enough jobs to keep each of its workers. Kubernetes ignores a change of up to a tenth, so
        # a job of over ten workers asks for enough to pass that when only its last one is missing.
        query: >-
          SELECT coalesce(sum(CASE WHEN wanted > 1 THEN ceil(greatest(wanted, 1.11 * (wanted - 1)) * {{ .Values.worker.autoscaling.jobsPerWorker }}) ELSE 1 END), 0)
          FROM job, greatest(workers, fewest_workers, had_workers) wanted WHERE status = 'queued' OR status = 'running'
        {{- else }}
        query: SELECT count(*) FROM job WHERE status = 'queued' OR status = 'running'
        {{- end }}
        targetQueryValue: {{ .Values.worker.autoscaling.jobsPerWorker | quote }}
{{- end }}
