package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import io.tstar.kafka.Cluster;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A real Debezium engine on a real PostgreSQL. Encodings and the table's replica identity are the
 * defaults, so decimals come as Base64, dates as days, and a delete carries only the key.
 */
class DebeziumPostgresTest {
  private static final String TOPIC = "erp.public.repairs";
  private static final String SETTINGS =
      """
      feeds:
        repairs:
          topic: erp.public.repairs
          envelope: debezium
          events:
            - {type: cost, asset: vehicle, date: done_on, amount: total, revision: changed_at}
            - {type: meter, asset: vehicle, date: {path: read_at, zone: Asia/Tokyo}, meter: {path: km, ifMissing: skip}}
      """;

  @Test
  void snapshotsInsertsUpdatesAndDeletesGiveTheTablesTotals(@TempDir Path folder) throws Exception {
    try (Postgres database = new Postgres(folder);
        TestMonitor monitor = TestMonitor.start(folder.resolve("monitor"), SETTINGS)) {
      database.execute(
          """
          create table repairs (
            id serial primary key, vehicle text not null, done_on date not null default '2024-03-01',
            total numeric(10, 2) not null, km numeric, read_at timestamptz not null default '2024-03-01 20:00Z',
            changed_at timestamp not null default now());
          insert into repairs (vehicle, total) values ('van', 100.10);
          """);
      monitor.post(
          """
          {"type": "asset", "asset": "van", "inService": "2020-01-01", "price": 30000}
          {"type": "asset", "asset": "bus", "inService": "2020-01-01", "price": 90000}
          """);
      try (Connector connector = new Connector(database, monitor.cluster())) {
        connector.start();
        awaitTotal(monitor, "van", "100.10", 1);

        database.execute(
            "insert into repairs (vehicle, total, km) values ('van', 1234.56, 61000.5), ('van', -20, null)");
        awaitTotal(monitor, "van", "1314.66", 3);
        monitor.awaitAsset("van", van -> van.get("meter").asDouble() == 61000.5);

        database.execute("update repairs set total = 1000.01, changed_at = now() where id = 2");
        awaitTotal(monitor, "van", "1080.11", 3);

        database.execute("delete from repairs where id = 1");
        awaitTotal(monitor, "van", "980.01", 2);

        database.execute(
            "update repairs set id = 9 where id = 3; update repairs set vehicle = 'bus' where id = 2");
        awaitTotal(monitor, "bus", "1000.01", 1);
        awaitTotal(monitor, "van", "-20", 1);
        monitor.awaitAsset("van", van -> van.get("meter").isNull());
      }
      assertThat(monitor.all("/api/v1/rejected")).isEmpty();
      assertThat(Records.committed(monitor.cluster(), "tstar.events"))
          .filteredOn(event -> event.has("feed") && event.has("date"))
          .extracting(event -> event.get("type").asText() + " " + event.get("date").asText())
          .containsOnly("cost 2024-03-01", "meter 2024-03-02");
    }
  }

  private static void awaitTotal(TestMonitor monitor, String asset, String total, int costs) {
    monitor.awaitAsset(
        asset,
        found ->
            found.get("totalCost").decimalValue().compareTo(new BigDecimal(total)) == 0
                && found.get("costCount").asInt() == costs);
  }

  /** The engine, with its records written to Kafka as Kafka Connect would write them. */
  private static final class Connector implements AutoCloseable {
    private final CompletableFuture<String> firstChange = new CompletableFuture<>();
    private final KafkaProducer<String, String> producer;
    private final DebeziumEngine<ChangeEvent<String, String>> engine;

    Connector(Postgres database, Cluster cluster) {
      try (Admin admin = cluster.connect()) {
        cluster.await(admin.createTopics(List.of(new NewTopic(TOPIC, 3, (short) 1))).all());
      }
      producer =
          new KafkaProducer<>(
              cluster.config(Map.of()), new StringSerializer(), new StringSerializer());
      Properties config = new Properties();
      config.putAll(
          Map.of(
              "name", "erp",
              "topic.prefix", "erp",
              "connector.class", "io.debezium.connector.postgresql.PostgresConnector",
              "plugin.name", "pgoutput",
              "database.hostname", "127.0.0.1",
              "database.port", Integer.toString(database.port),
              "database.user", "test",
              "database.dbname", "postgres",
              "offset.storage", "org.apache.kafka.connect.storage.MemoryOffsetBackingStore",
              "poll.interval.ms", "50"));
      engine =
          DebeziumEngine.create(Json.class)
              .using(config)
              .using(
                  (success, message, error) ->
                      firstChange.completeExceptionally(new IllegalStateException(message, error)))
              .notifying(change -> send(change, cluster))
              .build();
    }

    /** Returns once the snapshot has given its first row, or throws why the engine stopped. */
    void start() throws Exception {
      new Thread(engine, "debezium").start();
      firstChange.get(ApiClient.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private void send(ChangeEvent<String, String> change, Cluster cluster) {
      ProducerRecord<String, String> record =
          new ProducerRecord<>(change.destination(), change.key(), change.value());
      change
          .headers()
          .forEach(
              header ->
                  record
                      .headers()
                      .add(
                          header.getKey(),
                          String.valueOf((Object) header.getValue()).getBytes(UTF_8)));
      cluster.await(producer.send(record));
      firstChange.complete(change.destination());
    }

    @Override
    public void close() throws IOException {
      try (producer) {
        engine.close();
      }
    }
  }
}
