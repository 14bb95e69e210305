# Gatehouse with its embedded stores, behind Caddy. This file has not been run by the project's own checks.
# Start it with: GATEHOUSE_HOST=gatehouse.example.com docker compose -f deploy/compose.yaml up -d
services:
  gatehouse:
    build: ..
    init: true
    restart: unless-stopped
    stop_grace_period: 60s
    environment:
      BASE_URL: https://${GATEHOUSE_HOST:?}
      TRUSTED_PROXIES: private
      SMTP_URL: ${SMTP_URL:-}
    volumes:
      - data:/data

  caddy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    environment:
      GATEHOUSE_HOST: ${GATEHOUSE_HOST:?}
      GATEHOUSE_UPSTREAM: gatehouse:3000
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

volumes:
  data:
  certificates:
