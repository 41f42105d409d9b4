apiVersion: apps/v1
kind: Deployment
metadata:
  name: taktline-worker
  labels: &labels {app.kubernetes.io/name: taktline, app.kubernetes.io/component: worker}
spec:
  # No `replicas`, or each `kubectl apply` would undo the autoscaler's work.
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: taktline:0.1.0
          args: [worker]
          envFrom:
            - configMapRef: {name: taktline}
          env:
            # Change these two together with the CPUs below, and the target in autoscaler.yaml.
            - {name: TAKTLINE_WORKERS, value: "2"}
            - {name: TAKTLINE_THREADS, value: "2"}
            - {name: TAKTLINE_PROBE_PORT, value: "8001"}
            - {name: TAKTLINE_CALLBACK_SECRET_FILE, value: /etc/taktline/callback-secret}
          ports:
            - {name: probes, containerPort: 8001}
          startupProbe:
            httpGet: {path: /healthz, port: probes}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: probes}
            timeoutSeconds: 5
          # No traffic depends on it, but a rollout stops at a pod that cannot reach the store.
          readinessProbe:
            httpGet: {path: /readyz, port: probes}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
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
                    - {key: callback-secret, path: callback-secret}
              - secret: {name: taktline-redis-ca, optional: true}
        - name: tmp
          emptyDir: {}
