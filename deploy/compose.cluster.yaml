# Three processes on PostgreSQL. Put a POSTGRES_PASSWORD in .env, then from the repository's root:
# docker compose --env-file .env -f deploy/compose.cluster.yaml up -d --build
services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: onair
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - onair-postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the image keeps closed until it has made the database.
      test: pg_isready -h 127.0.0.1 -U onair
      interval: 5s
    restart: unless-stopped

  onair:
    build: ..
    env_file: ../.env
    environment:
      DATABASE_URL: postgres://onair@postgres/onair
      # Apart from the URL, where some characters would need escaping.
      PGPASSWORD: ${POSTGRES_PASSWORD}
      HTTP_PORT: "9090"
      BIND_ADDRESS: 0.0.0.0
    volumes:
      # For backups, and the SQLite file to migrate from.
      - onair-data:/app/data
    depends_on:
      postgres:
        condition: service_healthy
    deploy:
      replicas: 3
    init: true
    restart: unless-stopped
    stop_grace_period: 20s

volumes:
  onair-data:
    name: onair-data
  onair-postgres:
    name: onair-postgres
