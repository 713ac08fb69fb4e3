# PostgreSQL, a Ray head, workers and the dashboard. docs/cluster.md says how to start them.
name: tsalbp-grid

x-product: &product
  build: .
  image: tsalbp-grid
  init: true
  restart: unless-stopped

x-node: &node
  <<: *product
  shm_size: 512m

x-database: &database
  TSALBP_DB: postgresql://tsalbp@postgres/tsalbp
  PGPASSWORD: ${POSTGRES_PASSWORD:?set it to a secret of your own}

x-token: &token
  RAY_AUTH_MODE: token
  RAY_AUTH_TOKEN: ${RAY_AUTH_TOKEN:?set it to a secret of your own}

x-check: &check
  interval: 10s
  timeout: 10s
  retries: 12

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    user: postgres
    environment:
      POSTGRES_USER: tsalbp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a secret of your own}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["results:/var/lib/postgresql/data"]
    healthcheck:
      <<: *check
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, tsalbp]

  head:
    <<: *node
    command: [tsalbp-grid, node, --port, "6379", --workers, "0"]
    environment:
      <<: [*database, *token]
    working_dir: /sweeps
    volumes: ["${SWEEPS:-.}:/sweeps:ro"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *check
      test: [CMD, python, -c, "import socket; socket.create_connection(('head', 6379), 5)"]

  worker:
    <<: *node
    command: [tsalbp-grid, node, --address, "head:6379", --workers, "${WORKER_CORES:-1}"]
    environment: *token
    depends_on:
      head: {condition: service_healthy}
    healthcheck:
      <<: *check
      test: [CMD, python, -c, "import psutil; assert any(p.info['name'] == 'raylet' for p in psutil.process_iter(['name']))"]

  dashboard:
    <<: *product
    command: [tsalbp-grid, dashboard, --host, 0.0.0.0, --port, "8642"]
    environment:
      <<: *database
      TSALBP_TOKEN: ${TSALBP_TOKEN:?set it to a secret of your own}
    ports: ["127.0.0.1:8642:8642"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *check
      test: [CMD, python, -c, "import socket; socket.create_connection(('127.0.0.1', 8642), 5)"]

volumes:
  results:
