name: tocsin

x-image: &image
  build: { context: ., dockerfile: infra/Dockerfile }

x-check: &check { interval: 5s, timeout: 10s, retries: 12, start_period: 60s }

x-server: &server
  restart: unless-stopped
  depends_on:
    secrets: { condition: service_completed_successfully }

x-service: &service
  <<: *image
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  stop_grace_period: 25s
  entrypoint: [node, --env-file=/run/tocsin/settings.env, packages/cli/dist/bin.js]
  env_file: [{ path: .env, required: false }]
  environment:
    TOCSIN_HOST: 0.0.0.0
    TOCSIN_SERVICE_HOST: 0.0.0.0
    TOCSIN_INGESTION_URL: http://ingestion:8011
    TOCSIN_AGGREGATION_URL: http://aggregation:8012
    TOCSIN_RULE_EVALUATION_URL: http://rule-evaluation:8013
    TOCSIN_ENRICHMENT_URL: http://enrichment:8014
    TOCSIN_NOTIFICATION_URL: http://notification:8015
    TOCSIN_PUBLIC_URL: ${TOCSIN_PUBLIC_URL:-http://127.0.0.1:8010}
    TOCSIN_ALLOWED_TARGETS: ${TOCSIN_ALLOWED_TARGETS:-none}
  depends_on:
    postgres: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  # Runs once and exits. It is root so that it can write to the new volumes.
  secrets:
    <<: *image
    user: root
    network_mode: none
    entrypoint: [node, infra/compose/make-secrets.mjs, /secrets]
    volumes:
      - secrets-all:/secrets/all
      - secrets-postgres:/secrets/postgres
      - secrets-rabbitmq:/secrets/rabbitmq
      - secrets-redis:/secrets/redis
      - secrets-ingestion:/secrets/ingestion
      - secrets-aggregation:/secrets/aggregation
      - secrets-rule-evaluation:/secrets/rule-evaluation
      - secrets-enrichment:/secrets/enrichment
      - secrets-notification:/secrets/notification
      - secrets-gateway:/secrets/gateway

  postgres:
    <<: *server
    image: postgres:18-alpine
    command: [postgres, -c, max_connections=300, -c, shared_buffers=256MB, -c, max_wal_size=2GB]
    shm_size: 256mb
    environment:
      POSTGRES_DB: tocsin
      POSTGRES_PASSWORD_FILE: /docker-entrypoint-initdb.d/password
    volumes: ['postgres:/var/lib/postgresql', 'secrets-postgres:/docker-entrypoint-initdb.d:ro']
    # By TCP, which the temporary server of the first start does not listen on.
    healthcheck: { <<: *check, test: [CMD, pg_isready, -h, 127.0.0.1, -U, postgres] }

  rabbitmq:
    <<: *server
    image: rabbitmq:4.2-alpine
    # Its data is stored under its host name.
    hostname: rabbitmq
    ports: ['127.0.0.1:5672:5672']
    volumes: ['rabbitmq:/var/lib/rabbitmq', 'secrets-rabbitmq:/etc/rabbitmq/conf.d:ro']
    # Not rabbitmq-diagnostics: run as root too early, it leaves a cookie that the broker cannot read.
    healthcheck: { <<: *check, test: [CMD, nc, -z, 127.0.0.1, '5672'] }

  redis:
    <<: *server
    image: redis:7-alpine
    command: [redis-server, /run/tocsin/redis.conf]
    volumes: ['secrets-redis:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD-SHELL, 'redis-cli ping | grep -q NOAUTH'] }

  ingestion:
    <<: *service
    command: [serve, ingestion]
    volumes: ['secrets-ingestion:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD, node, infra/compose/is-healthy.mjs, '8011'] }

  aggregation:
    <<: *service
    command: [serve, aggregation]
    volumes: ['secrets-aggregation:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD, node, infra/compose/is-healthy.mjs, '8012'] }

  rule-evaluation:
    <<: *service
    command: [serve, rule-evaluation]
    volumes: ['secrets-rule-evaluation:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD, node, infra/compose/is-healthy.mjs, '8013'] }

  enrichment:
    <<: *service
    command: [serve, enrichment]
    volumes: ['secrets-enrichment:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD, node, infra/compose/is-healthy.mjs, '8014'] }

  notification:
    <<: *service
    command: [serve, notification]
    volumes: ['secrets-notification:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD, node, infra/compose/is-healthy.mjs, '8015'] }

  gateway:
    <<: *service
    command: [serve, gateway]
    volumes: ['secrets-gateway:/run/tocsin:ro']
    healthcheck: { <<: *check, test: [CMD, node, infra/compose/is-healthy.mjs, '8010'] }
    ports: ['127.0.0.1:8010:8010']

volumes:
  postgres:
  rabbitmq:
  secrets-all:
  secrets-postgres:
  secrets-rabbitmq:
  secrets-redis:
  secrets-ingestion:
  secrets-aggregation:
  secrets-rule-evaluation:
  secrets-enrichment:
  secrets-notification:
  secrets-gateway:
