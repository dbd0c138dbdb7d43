# Copy .env.example to .env and fill it in, then: docker compose up --build --detach
name: arbor

x-arbor: &arbor
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    ARBOR_SECRET_KEY: ${ARBOR_SECRET_KEY:?Set it in .env}
    # The password stays out of the address, where @, /, # and % would have a meaning.
    ARBOR_DATABASE_URL: postgres://arbor@postgres/arbor
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    ARBOR_BROKER_URL: redis://redis/0
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  # Web and worker both migrate the database as they start, one at a time.
  web:
    <<: *arbor
    ports:
      - ${LISTEN_ON:-127.0.0.1:8000}:8000
    volumes:
      - data:/data
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/readyz')"]
      interval: 10s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *arbor
    command: [arbor, worker]
    healthcheck:
      test: [CMD, arbor, manage, check_ready]
      interval: 60s
      timeout: 30s
      start_period: 60s

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: arbor
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the server opens only once its first set-up has ended.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=arbor]
      interval: 5s
      retries: 12

  # Jobs are kept in PostgreSQL, so Redis needs no disk.
  redis:
    image: redis:7.0-bookworm
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
