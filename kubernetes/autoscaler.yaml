# Needs an adapter that serves the two figures from /metrics as external metrics; see docs/containers.md.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: taktline-worker
  labels: {app.kubernetes.io/name: taktline, app.kubernetes.io/component: worker}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: taktline-worker}
  minReplicas: 1
  maxReplicas: 10
  metrics: # the one that asks for more pods wins
    - type: External
      external:
        metric: {name: taktline_jobs_queued}
        target: {type: AverageValue, averageValue: "1"}
    # An empty queue alone would take busy pods away. The target is a pod's TAKTLINE_WORKERS.
    - type: External
      external:
        metric: {name: taktline_jobs_running}
        target: {type: AverageValue, averageValue: "2"}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
