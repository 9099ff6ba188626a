package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicWriter;
import io.tstar.topic.Topics;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two feeds under steady traffic, while real processes are killed and joined by another. One feed
 * reads Avro. The other reads Debezium's changes, and so has a store that must move with it.
 */
class FeedFaultIT {
  private static final int BATCH = 20;

  /** Each row is deleted this many rows later, so that deletes reach back across the faults. */
  private static final int ROWS_KEPT = 500;

  private static final String REPAIRS =
      """
        repairs:
          topic: repairs
          envelope: debezium
          events: [{type: cost, asset: {value: bus}, date: day, amount: total}]
      """;

  @Test
  void noEventIsLostOrDoubled(@TempDir Path folder) throws Exception {
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
        AvroInvoices shop = new AvroInvoices(Cluster.of(broker.bootstrap(), null))) {
      Cluster cluster = Cluster.of(broker.bootstrap(), null);
      Object[] flags = {"--bootstrap", broker.bootstrap(), "--partitions", 2};
      String settings = shop.settings() + REPAIRS;
      AtomicBoolean sending = new AtomicBoolean(true);
      FutureTask<Integer> traffic = new FutureTask<>(() -> send(shop, cluster, sending));
      new Thread(traffic).start();
      try (MonitorProcess first =
          new MonitorProcess(folder.resolve("first"), settings, "512m", flags)) {
        awaitWork(first, "shop", "repairs");
        first.kill();
        first.start();
        awaitWork(first, "shop", "repairs");
        try (MonitorProcess second =
            new MonitorProcess(folder.resolve("second"), settings, "512m", flags)) {
          awaitWork(second, "shop");
          first.kill();
          awaitWork(second, "shop", "repairs");
          sending.set(false);
          requireExact(second, cluster, traffic.get());
        }
      } finally {
        sending.set(false);
      }
    }
  }

  /** Sends until told to stop, and gives the number of invoices, which is also that of rows. */
  private static int send(AvroInvoices shop, Cluster cluster, AtomicBoolean sending)
      throws Exception {
    try (Admin admin = cluster.connect()) {
      cluster.await(admin.createTopics(List.of(new NewTopic("repairs", 4, (short) 1))).all());
    }
    int sent = 0;
    try (TopicWriter writer = new TopicWriter(cluster, Topics.DEFAULT, ApiClient.PATIENCE)) {
      for (; sending.get(); sent += BATCH) {
        shop.send(sent, sent + BATCH, 1);
        try (TopicWriter.Batch batch = writer.batch()) {
          for (int id = sent; id < sent + BATCH; id++) {
            String insert = "{\"op\": \"c\", \"after\": {\"day\": 19000, \"total\": " + id + "}}";
            batch.write("repairs", "" + id, insert.getBytes(UTF_8));
            if (id >= ROWS_KEPT) {
              batch.write("repairs", "" + (id - ROWS_KEPT), "{\"op\": \"d\"}".getBytes(UTF_8));
            }
          }
        }
        Thread.sleep(50);
      }
    }
    return sent;
  }

  /** Waits until this process has mapped a good many more messages of each feed. */
  private static void awaitWork(MonitorProcess monitor, String... feeds) {
    monitor.awaitReady();
    for (String feed : feeds) {
      double before = mapped(monitor, feed);
      ApiClient.eventually(
          () -> assertThat(mapped(monitor, feed)).as(feed).isGreaterThan(before + ROWS_KEPT));
    }
  }

  private static double mapped(MonitorProcess monitor, String feed) {
    Matcher count =
        Pattern.compile(
                "tstar_feed_messages_total\\{feed=\"" + feed + "\",outcome=\"mapped\"} (\\S+)")
            .matcher(monitor.tryGet("/metrics").body());
    return count.find() ? Double.parseDouble(count.group(1)) : 0;
  }

  private static void requireExact(MonitorProcess monitor, Cluster cluster, int sent) {
    long keptTotal = (2L * sent - ROWS_KEPT - 1) * ROWS_KEPT / 2;
    monitor.awaitAsset(
        "bus",
        bus ->
            bus.get("totalCost").asLong() == keptTotal
                && bus.get("costCount").asInt() == ROWS_KEPT);
    ApiClient.eventually(
        () ->
            assertThat(
                    monitor.all("/api/v1/assets").stream()
                        .map(asset -> asset.get("totalCost").decimalValue())
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(
                    BigDecimal.valueOf(sent * (sent - 1L) / 2, 2)
                        .add(BigDecimal.valueOf(keptTotal))));
    // The ledger would hide a repeat, so the topic itself is counted.
    List<JsonNode> events = Records.committed(cluster, Topics.DEFAULT.events());
    assertThat(
            events.stream()
                .map(event -> event.path("type").asText() + event.path("id").asText())
                .distinct()
                .count())
        .isEqualTo(events.size())
        .isEqualTo(3L * sent - ROWS_KEPT);
    assertThat(monitor.all("/api/v1/rejected")).isEmpty();
    System.out.println(
        events.size() + " events, each once, from " + sent + " invoices and as many rows.");
  }
}
