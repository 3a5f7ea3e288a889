# NEO4J_PASSWORD=... docker compose up --wait
# Browser is then at http://localhost:7474, and the library at bolt://localhost:7687.
services:
  neo4j:
    image: neo4j:5.26-community
    # The image reads a password only up to a "/", or takes a leading "-" for an option, and prints
    # what it cannot read. So these are refused before its own entry point sees them.
    entrypoint:
      - sh
      - -c
      - |
        case "$${NEO4J_AUTH#neo4j/}" in
          */* | -*)
            echo 'The Neo4j image cannot take a NEO4J_PASSWORD that has a "/" or begins with "-".' >&2
            exit 1
        esac
        exec tini -g -- /startup/docker-entrypoint.sh neo4j
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    environment:
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to a password of 8 characters or more}"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_server_memory_pagecache_size: 2g
    volumes:
      - neo4j-data:/data
    healthcheck:
      test: ["CMD-SHELL", 'cypher-shell -u neo4j -p "$${NEO4J_AUTH#neo4j/}" "RETURN 1"']
      interval: 10s
      timeout: 10s
      retries: 12
      start_period: 20s

volumes:
  neo4j-data:
