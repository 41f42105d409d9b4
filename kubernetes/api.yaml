apiVersion: apps/v1
kind: Deployment
metadata:
  name: taktline-api
  labels: &labels {app.kubernetes.io/name: taktline, app.kubernetes.io/component: api}
spec:
  replicas: 2
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000", prometheus.io/path: /metrics}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: *labels
      containers:
        - name: api
          image: taktline:0.1.0
          args: [api]
          envFrom:
            - configMapRef: {name: taktline}
          env:
            - {name: TAKTLINE_PORT, value: "8000"}
            - {name: TAKTLINE_API_KEYS_FILE, value: /etc/taktline/api-keys}
          ports:
            - {name: http, containerPort: 8000}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          # Not /readyz: with no worker up, the API must still take the jobs that bring workers back.
          readinessProbe:
            httpGet: {path: /readyz/store, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            preStop: # requests keep coming until every node has heard that the pod is going
              exec:
                command: [sleep, "5"]
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: secrets, mountPath: /etc/taktline, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: secrets
          projected:
            defaultMode: 288 # 0440
            sources:
              - secret:
                  name: taktline
                  items:
                    - {key: redis-url, path: redis-url}
                    - {key: api-keys, path: api-keys}
              - secret: {name: taktline-redis-ca, optional: true}
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: taktline
  labels: &labels {app.kubernetes.io/name: taktline, app.kubernetes.io/component: api}
spec:
  selector: *labels
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: taktline-api
  labels: &labels {app.kubernetes.io/name: taktline, app.kubernetes.io/component: api}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: *labels
