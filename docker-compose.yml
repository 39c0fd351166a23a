# docs/deployment.md says how to run this. It needs CLINCH_ADMIN_TOKEN and CLINCH_REDIS_PASSWORD, in .env for example.

x-clinch: &clinch
  build:
    context: .
    dockerfile: docker/Dockerfile
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-server: &server
  <<: *clinch
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    CLINCH_REDIS: redis://:${CLINCH_REDIS_PASSWORD:?set it to letters and digits}@redis:6379
    CLINCH_ADMIN_TOKEN: ${CLINCH_ADMIN_TOKEN:?set it to a long random text}
    CLINCH_PROXIES: ${CLINCH_PROXIES:-0}
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    # `always` is what puts a result on disk before it is acknowledged.
    command:
      - redis-server
      - --appendonly
      - 'yes'
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${CLINCH_REDIS_PASSWORD:?set it to letters and digits}
    environment:
      REDISCLI_AUTH: ${CLINCH_REDIS_PASSWORD:?set it to letters and digits}
    volumes: ['redis-data:/data']
    healthcheck:
      # -e fails on an error reply too, such as LOADING or a wrong password.
      test: [CMD, redis-cli, -e, ping]
      interval: 5s
      timeout: 5s
      start_period: 5m

  # The health check of these two is the image's.
  api:
    <<: *server
    command: [serve, --role, api]
    # Plain HTTP stays on this machine; TLS goes in front.
    ports: ['${CLINCH_PUBLISH:-127.0.0.1:3000}:3000']

  # No published port and no container name, so that `--scale coordinator=N` can multiply it.
  coordinator:
    <<: *server
    command: [serve, --role, coordinator]

  # Posts a generated election, counts it, and exits.
  stations:
    <<: *clinch
    profiles: [simulation]
    command: [simulate, --url, 'http://api:3000', --stations, '${CLINCH_STATIONS:-8}']
    environment:
      CLINCH_ADMIN_TOKEN: ${CLINCH_ADMIN_TOKEN:?set it to a long random text}
    healthcheck:
      disable: true
    depends_on:
      api:
        condition: service_healthy
      coordinator:
        condition: service_healthy

volumes:
  redis-data:
