# Goes on top of docker-compose.yml, so that a study's owners can reach the master. It then serves
# TLS only, on port 8443 of every address. docs/deploy.md has the commands.

services:
  master:
    environment:
      PHASOR_PUBLIC_URL: ${PHASOR_PUBLIC_URL:?Set it to https://HOST:8443, as owners will reach this machine}
      SERVER_PORT: "8443"
      SERVER_SSL_BUNDLE: api
      # The health check speaks plain HTTP. This port asks for no token, so the parties must not reach it.
      MANAGEMENT_SERVER_PORT: "9090"
      MANAGEMENT_SERVER_ADDRESS: 127.0.0.1
    ports: ["8443:8443"]
