# TAKTLINE_API_KEYS=mes:$(openssl rand -hex 24) docker compose up --build
x-taktline: &taktline
  build: .
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    redis:
      condition: service_healthy

x-shared-settings: &shared-settings
  TAKTLINE_REDIS_URL: redis://redis:6379/0
  TAKTLINE_CALLBACK_HOSTS: ${TAKTLINE_CALLBACK_HOSTS:-}

services:
  api:
    <<: *taktline
    command: [api]
    environment:
      <<: *shared-settings
      TAKTLINE_API_KEYS: ${TAKTLINE_API_KEYS:?Set TAKTLINE_API_KEYS=name:key}
    ports: ["8000:8000"]

  worker:
    <<: *taktline
    command: [worker]
    environment:
      <<: *shared-settings
      TAKTLINE_CALLBACK_SECRET: ${TAKTLINE_CALLBACK_SECRET:-}
      TAKTLINE_PROBE_PORT: "8001" # for the image's health check

  redis:
    image: valkey/valkey:9-alpine
    command: [valkey-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: ["jobs:/data"]
    healthcheck:
      test: [CMD, valkey-cli, ping]
      interval: 2s
      retries: 30

volumes:
  jobs:
