{{- if .Values.networkPolicy.enabled }}
{{- range $role := list "api" "worker" }}
{{- $clustered := and (eq $role "worker") ($.Values.cluster).enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "sojourn.name" $ }}-{{ $role }}
  labels: {{- include "sojourn.labels" $ | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "sojourn.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $role }}
  policyTypes: [Ingress, Egress]
  ingress:
    - from: {{ toJson $.Values.networkPolicy.metricsFrom }}
      ports: [{port: management}]
    {{- if eq $role "api" }}
    - from: {{ toJson $.Values.networkPolicy.apiFrom }}
      ports: [{port: http}]
    {{- end }}
    {{- if $clustered }}
    - from: {{- include "sojourn.peers" $ | nindent 8 }}
      ports: [{port: {{ $.Values.cluster.port }}}]
    {{- end }}
  egress:
    {{- if $clustered }}
    - to: {{- include "sojourn.peers" $ | nindent 8 }}
      ports: [{port: {{ $.Values.cluster.port }}}]
    {{- end }}
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        - {port: {{ $.Values.database.port }}}
        {{- if and (eq $role "api") ($.Values.access.oidc).issuer }}
        {{- range $.Values.networkPolicy.issuerPorts }}
        - {port: {{ . }}}
        {{- end }}
        {{- end }}
{{- end }}
{{- end }}
