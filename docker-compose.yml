# Kafka, the monitor, a simulated fleet, Prometheus and Grafana. See docs/monitoring.md.

x-fleet: &fleet --assets 240 --all-kinds --from 2012-01-01

x-service: &service
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "3"}

services:
  # Makes each secret once, readable by the users who need it, and the simulated fleet's settings.
  setup:
    build: .
    user: "0:0"
    network_mode: none
    healthcheck: {disable: true}
    environment:
      FLEET: *fleet
    volumes:
      - setup:/run/tstar
    working_dir: /run/tstar
    entrypoint:
      - bash
      - -euo
      - pipefail
      - -c
      - |
        secret() {
          [ -s "$$1" ] || (umask 077 && od -An -N24 -tx1 /dev/urandom | tr -d ' \n' > "$$1")
          chown "$$2" "$$1"
          chmod "$$3" "$$1"
        }
        secret token 10001 400
        secret read-token 10001 444
        secret grafana-password 472 400
        tstar simulate $$FLEET --print-settings > tstar.yaml
        chmod 444 tstar.yaml

  kafka:
    <<: *service
    image: apache/kafka:4.2.1
    environment:
      CLUSTER_ID: dHN0YXItY29tcG9zZS0wMQ
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:${TSTAR_KAFKA_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # A topic made by a stray producer would forget events after a week.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: 1
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: 1
      KAFKA_HEAP_OPTS: -Xmx512m
    ports:
      - 127.0.0.1:${TSTAR_KAFKA_PORT:-9092}:9092
    volumes:
      - kafka:/var/lib/kafka/data
    stop_grace_period: 30s
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      start_period: 2m

  # Traccar's forwarder does not create its topic, and this broker creates none by itself.
  topics:
    image: apache/kafka:4.2.1
    security_opt: ["no-new-privileges:true"]
    cap_drop: [ALL]
    entrypoint:
      - /opt/kafka/bin/kafka-topics.sh
      - --bootstrap-server=kafka:19092
      - --create
      - --if-not-exists
      - --topic=positions
    command: ["--partitions=1"]
    depends_on:
      kafka: {condition: service_healthy}

  monitor:
    <<: *service
    build: .
    command:
      - serve
      - --host=0.0.0.0
      - --data-dir=/data
      - --bootstrap=kafka:19092
      - --config=/run/tstar/tstar.yaml
    environment:
      TSTAR_TOKEN_FILE: /run/tstar/token
      TSTAR_READ_TOKEN_FILE: /run/tstar/read-token
      JAVA_OPTS: -Xmx1g
    cap_drop: [ALL]
    ports:
      - 127.0.0.1:${TSTAR_PORT:-8080}:8080
    volumes:
      - monitor:/data
      - setup:/run/tstar:ro
    stop_grace_period: 1m
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/ready"]
      interval: 10s
      timeout: 5s
      start_period: 5m
    depends_on:
      setup: {condition: service_completed_successfully}
      kafka: {condition: service_healthy}

  # A restart sends the same history again, which changes nothing.
  simulator:
    <<: *service
    build: .
    init: true
    entrypoint: [bash, -c, "exec tstar simulate $$FLEET --follow --url http://monitor:8080"]
    environment:
      FLEET: *fleet
      TSTAR_TOKEN_FILE: /run/tstar/token
      JAVA_OPTS: -Xmx256m
    cap_drop: [ALL]
    volumes:
      - setup:/run/tstar:ro
    # It has no port to ask, and it exits when it cannot send.
    healthcheck: {disable: true}
    depends_on:
      monitor: {condition: service_healthy}

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.1
    ports:
      - 127.0.0.1:${TSTAR_PROMETHEUS_PORT:-9090}:9090
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
      - setup:/run/tstar:ro
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 1m
    depends_on:
      setup: {condition: service_completed_successfully}

  grafana:
    <<: *service
    image: grafana/grafana:12.3.3
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/tstar/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fleet.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    ports:
      - 127.0.0.1:${TSTAR_GRAFANA_PORT:-3000}:3000
    volumes:
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
      - setup:/run/tstar:ro
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      start_period: 2m
    depends_on:
      setup: {condition: service_completed_successfully}
      prometheus: {condition: service_healthy}

volumes:
  setup:
  kafka:
  monitor:
  prometheus:
  grafana:
