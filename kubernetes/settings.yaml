# What the API and the workers share. The secrets are made by hand; see docs/containers.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: taktline
  labels: {app.kubernetes.io/name: taktline}
data:
  TAKTLINE_REDIS_URL_FILE: /etc/taktline/redis-url
  TAKTLINE_CALLBACK_HOSTS: ""
