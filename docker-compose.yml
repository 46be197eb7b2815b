# Postgres, the master and four parties on one machine:
#   ./phasor credentials
#   docker compose up --build --wait
# The API is then at http://127.0.0.1:8080, and its token in credentials/client/token.
# Whoever controls this machine holds every share. docs/deploy.md shows how to spread them.

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 45s

# A party's volume holds its shares, and the key that its node makes for studies.
x-party: &party
  <<: *confined
  build: {context: ., target: node}
  mem_limit: 2g
  tmpfs: [/tmp]

services:
  postgres:
    <<: *confined
    image: postgres:17.5
    user: "999:999"
    # A failed statement and its details may quote data.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_USER: phasor
      POSTGRES_PASSWORD_FILE: /run/phasor/password
    tmpfs: [/tmp, "/var/run/postgresql:uid=999,gid=999"]
    volumes:
      - {type: bind, source: ./credentials/postgres, target: /run/phasor, read_only: true}
      - {type: volume, source: postgres, target: /var/lib/postgresql/data}
    networks: [database]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=phasor]
      interval: 5s
      start_period: 60s

  master:
    <<: *confined
    build: {context: ., target: master}
    mem_limit: 2g
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/phasor
      SPRING_DATASOURCE_USERNAME: phasor
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - {type: bind, source: ./credentials/master, target: /run/phasor, read_only: true}
      # Uploads are spooled here, encrypted, and may be larger than memory.
      - {type: volume, source: spool, target: /tmp}
    networks: [callers, database, party-1, party-2, party-3, party-4]
    # It is on every party's network, and must not pass packets between them.
    sysctls: {net.ipv4.ip_forward: "0"}
    depends_on:
      postgres: {condition: service_healthy}

  party-1:
    <<: *party
    volumes:
      - {type: bind, source: ./credentials/party-1, target: /run/phasor, read_only: true}
      - {type: volume, source: party-1, target: /var/lib/phasor}
    networks: [party-1]

  party-2:
    <<: *party
    volumes:
      - {type: bind, source: ./credentials/party-2, target: /run/phasor, read_only: true}
      - {type: volume, source: party-2, target: /var/lib/phasor}
    networks: [party-2]

  party-3:
    <<: *party
    volumes:
      - {type: bind, source: ./credentials/party-3, target: /run/phasor, read_only: true}
      - {type: volume, source: party-3, target: /var/lib/phasor}
    networks: [party-3]

  party-4:
    <<: *party
    volumes:
      - {type: bind, source: ./credentials/party-4, target: /run/phasor, read_only: true}
      - {type: volume, source: party-4, target: /var/lib/phasor}
    networks: [party-4]

# A party shares its network with the master alone, and has no way out of it.
networks:
  callers: {}
  database: {internal: true}
  party-1: {internal: true}
  party-2: {internal: true}
  party-3: {internal: true}
  party-4: {internal: true}

volumes:
  postgres: {}
  spool: {}
  party-1: {}
  party-2: {}
  party-3: {}
  party-4: {}
