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

{{- define "sojourn.access" -}}
{{- with .Values.access -}}
{{- if not (or .keysSecret.name .oidc.issuer .open) -}}
{{- fail "The API needs a login: set access.keysSecret.name or access.oidc.issuer, or else access.open=true" -}}
{{- end -}}
- name: SOJOURN_SECURITY_OPEN
  value: {{ .open | quote }}
{{- if .keysSecret.name }}
- name: SOJOURN_SECURITY_KEYS
  valueFrom:
    secretKeyRef: {{ toJson .keysSecret }}
{{- end }}
{{- if .oidc.issuer }}
- name: SOJOURN_SECURITY_OIDC_ISSUER
  value: {{ .oidc.issuer | quote }}
- name: SOJOURN_SECURITY_OIDC_AUDIENCE
  value: {{ .oidc.audience | quote }}
- name: SOJOURN_SECURITY_OIDC_TENANTCLAIM
  value: {{ .oidc.tenantClaim | quote }}
{{- end }}
{{- end -}}
{{- end -}}
