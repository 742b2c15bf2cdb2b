apiVersion: v1
kind: Service
metadata:
  name: {{ include "sojourn.name" . }}
  labels: {{- include "sojourn.labels" . | nindent 4 }}
spec:
  selector: {{- include "sojourn.selector" . | nindent 4 }}
    app.kubernetes.io/component: api
  ports:
    - {name: http, port: 80, targetPort: http}
{{- with .Values.ingress }}
{{- if .enabled }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ include "sojourn.name" $ }}
  labels: {{- include "sojourn.labels" $ | nindent 4 }}
  annotations: {{ toJson .annotations }}
spec:
  {{- if .className }}
  ingressClassName: {{ .className }}
  {{- end }}
  {{- if .tlsSecret }}
  tls:
    - hosts: [{{ .host | quote }}]
      secretName: {{ .tlsSecret }}
  {{- end }}
  rules:
    - host: {{ .host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "sojourn.name" $ }}
                port: {name: http}
{{- end }}
{{- end }}
