{{- $labels := merge (include "sojourn.labels" . | fromYaml) .Values.monitoring.labels }}
{{- if .Values.monitoring.serviceMonitor }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "sojourn.name" . }}-metrics
  labels: {{- include "sojourn.labels" . | nindent 4 }}
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  selector: {{- include "sojourn.selector" . | nindent 4 }}
  ports:
    - {name: management, port: 8081, targetPort: management}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "sojourn.name" . }}
  labels: {{ toJson $labels }}
spec:
  selector:
    matchLabels: {{- include "sojourn.selector" . | nindent 6 }}
      app.kubernetes.io/component: metrics
  endpoints:
    - {port: management, path: /actuator/prometheus}
{{- end }}
{{- if .Values.monitoring.alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "sojourn.name" . }}
  labels: {{ toJson $labels }}
spec: {{- .Files.Get "files/alerts.yaml" | nindent 2 }}
{{- end }}
{{- if .Values.monitoring.dashboard }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "sojourn.name" . }}-dashboard
  labels: {{- include "sojourn.labels" . | nindent 4 }}
    grafana_dashboard: "1"
data:
  sojourn.json: {{ .Files.Get "files/dashboard.json" | toJson }}
{{- end }}
