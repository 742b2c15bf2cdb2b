{{- range $role := list "api" "worker" }}
{{- $own := index $.Values $role }}
{{- $database := $.Values.database }}
{{- $clustered := and (eq $role "worker") ($.Values.cluster).enabled }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "sojourn.name" $ }}-{{ $role }}
  labels: {{- include "sojourn.labels" $ | nindent 4 }}
spec:
  {{- if not (and (eq $role "worker") $.Values.worker.autoscaling.enabled) }}
  replicas: {{ $own.replicas }}
  {{- end }}
  selector:
    matchLabels: {{- include "sojourn.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $role }}
  template:
    metadata:
      labels: {{- include "sojourn.labels" $ | nindent 8 }}
        app.kubernetes.io/component: {{ $role }}
    spec:
      automountServiceAccountToken: false
      # A Service named sojourn would otherwise set SOJOURN_* variables, which are read as settings.
      enableServiceLinks: false
      # Time to write a checkpoint and hand each job back.
      terminationGracePeriodSeconds: 60
      imagePullSecrets: {{ toJson $.Values.image.pullSecrets }}
      nodeSelector: {{ toJson $own.nodeSelector }}
      tolerations: {{ toJson $own.tolerations }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "sojourn.selector" $ | nindent 14 }}
              app.kubernetes.io/component: {{ $role }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: sojourn
          image: "{{ $.Values.image.repository }}:{{ include "sojourn.text" ($.Values.image.tag | default $.Chart.AppVersion) }}"
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          ports:
            - {name: http, containerPort: 8080}
            - {name: management, containerPort: 8081}
            {{- if $clustered }}
            - {name: cluster, containerPort: {{ $.Values.cluster.port }}}
            {{- end }}
          env: {{- include "sojourn.environment" (dict "Values" $.Values "role" $role) | trim | nindent 12 }}
          # No probe depends on the database: in an outage, pods stay up, answer 503, and heal by themselves.
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: management}
            timeoutSeconds: 5
          {{- if eq $role "api" }}
          # Keeps serving until the Service has stopped sending requests here.
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          {{- end }}
          resources: {{ toJson $own.resources }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if ($database.caSecret).name }}
            - {name: database-ca, mountPath: /etc/sojourn/database, readOnly: true}
            {{- end }}
            {{- if and $clustered ($.Values.cluster).tlsSecret }}
            - {name: cluster-tls, mountPath: /etc/sojourn/cluster, readOnly: true}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {}
        {{- if ($database.caSecret).name }}
        - name: database-ca
          secret:
            secretName: {{ $database.caSecret.name | quote }}
            items: [{key: {{ $database.caSecret.key | quote }}, path: ca.crt}]
        {{- end }}
        {{- if and $clustered ($.Values.cluster).tlsSecret }}
        - name: cluster-tls
          secret:
            secretName: {{ $.Values.cluster.tlsSecret | quote }}
        {{- end }}
{{- if $.Values.podDisruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "sojourn.name" $ }}-{{ $role }}
  labels: {{- include "sojourn.labels" $ | nindent 4 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {{- include "sojourn.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $role }}
{{- end }}
{{- end }}
