{{- define "sojourn.name" -}}
{{- if contains .Chart.Name .Release.Name -}}
{{- .Release.Name | trunc 50 | trimSuffix "-" -}}
{{- else -}}
{{- printf "%s-%s" .Release.Name .Chart.Name | trunc 50 | trimSuffix "-" -}}
{{- end -}}
{{- end -}}

{{- define "sojourn.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "sojourn.labels" -}}
{{ include "sojourn.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ .Chart.Name }}-{{ .Chart.Version }}
{{- end -}}

{{/* A value as text. YAML's numbers arrive as floats, and a large one would be printed as 1e+06. */}}
{{- define "sojourn.text" -}}
{{- if kindIs "float64" . -}}{{ toJson . }}{{- else -}}{{ . }}{{- end -}}
{{- end -}}

{{- define "sojourn.databaseUrl" -}}
jdbc:postgresql://{{ .host }}:{{ .port }}/{{ .name }}?sslmode={{ .sslMode }}
{{- if (.caSecret).name -}}
&sslrootcert=/etc/sojourn/database/ca.crt
{{- else if hasPrefix "verify" .sslMode -}}
&sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory
{{- end -}}
{{- if .transactionPooling -}}
&prepareThreshold=0
{{- end -}}
{{- end -}}

{{/* The chart's own variables for an API pod, by name. */}}
{{- define "sojourn.access" -}}
{{- if not (or (.keysSecret).name (.oidc).issuer .open) -}}
{{- fail "The API needs a login: set access.keysSecret.name or access.oidc.issuer, or else access.open=true" -}}
{{- end -}}
SOJOURN_SECURITY_OPEN: {value: {{ .open | default false | quote }}}
{{- if (.keysSecret).name }}
SOJOURN_SECURITY_KEYS: {valueFrom: {secretKeyRef: {{ toJson .keysSecret }}}}
{{- end }}
{{- if (.oidc).issuer }}
SOJOURN_SECURITY_OIDC_ISSUER: {value: {{ .oidc.issuer | quote }}}
SOJOURN_SECURITY_OIDC_AUDIENCE: {value: {{ .oidc.audience | quote }}}
SOJOURN_SECURITY_OIDC_TENANTCLAIM: {value: {{ .oidc.tenantClaim | quote }}}
{{- end }}
{{- end -}}

{{/* The chart's own variables for a worker in a cluster, by name. */}}
{{- define "sojourn.cluster" -}}
SOJOURN_CLUSTER_ADDRESS: {valueFrom: {fieldRef: {fieldPath: status.podIP}}}
SOJOURN_CLUSTER_PORT: {value: {{ .port | quote }}}
{{- if .tlsSecret }}
SOJOURN_CLUSTER_SSLBUNDLE: {value: cluster}
SPRING_SSL_BUNDLE_PEM_CLUSTER_KEYSTORE_CERTIFICATE: {value: /etc/sojourn/cluster/tls.crt}
SPRING_SSL_BUNDLE_PEM_CLUSTER_KEYSTORE_PRIVATEKEY: {value: /etc/sojourn/cluster/tls.key}
SPRING_SSL_BUNDLE_PEM_CLUSTER_TRUSTSTORE_CERTIFICATE: {value: /etc/sojourn/cluster/ca.crt}
{{- end }}
{{- end -}}

{{/* The pods that a worker in a cluster may talk to. */}}
{{- define "sojourn.peers" -}}
- podSelector:
    matchLabels: {{- include "sojourn.selector" . | nindent 6 }}
      app.kubernetes.io/component: worker
{{- end -}}

{{/* A pod's variables, each once. Those under settings come last, so that they may refer to the others. */}}
{{- define "sojourn.environment" -}}
{{- $values := .Values -}}
{{- $own := dict
  "SOJOURN_ROLE" (dict "value" .role)
  "SPRING_DATASOURCE_URL" (dict "value" (include "sojourn.databaseUrl" $values.database))
  "SPRING_DATASOURCE_USERNAME" (dict "value" $values.database.user)
  "SPRING_DATASOURCE_PASSWORD" (dict "valueFrom" (dict "secretKeyRef" $values.database.passwordSecret)) -}}
{{- if eq .role "api" -}}
{{- $own = merge $own (include "sojourn.access" $values.access | fromYaml) -}}
{{- end -}}
{{- if ($values.cluster).enabled -}}
{{- $own = set $own "SOJOURN_CLUSTER_ENABLED" (dict "value" "true") -}}
{{- if eq .role "worker" -}}
{{- $own = merge $own (include "sojourn.cluster" $values.cluster | fromYaml) -}}
{{- end -}}
{{- end -}}
{{- range $name, $source := $own }}
{{- if not (hasKey ($values.settings | default dict) $name) }}
- {{ toJson (set $source "name" $name) }}
{{- end }}
{{- end }}
{{- range $name, $value := $values.settings }}
- {{ toJson (dict "name" $name "value" (include "sojourn.text" $value)) }}
{{- end }}
{{- end -}}
