package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.Main;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.cli.terminal.Console;
import io.tstar.input.Json;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicWriter;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The example feeds on a real broker. No source topic exists when the monitor starts. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FeedsTest {
  private static final Path EXAMPLES = Path.of("../examples/feeds");
  private static final String SECRET = "a-key-for-this-test";
  private static final String WEBHOOK = "/api/v1/feeds/fleetio";

  @TempDir static Path folder;
  private static EmbeddedBroker broker;
  private static TestMonitor monitor;

  private record Run(int status, String out) {
    JsonNode json() {
      return Json.read(out.getBytes(UTF_8), JsonNode.class);
    }
  }

  @BeforeAll
  static void start() throws IOException {
    broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
    startMonitor(example("settings.yaml"));
  }

  @AfterAll
  static void stop() {
    monitor.close();
    broker.close();
  }

  private static void startMonitor(String settings) {
    monitor =
        TestMonitor.on(
            Cluster.of(broker.bootstrap(), null),
            folder.resolve("monitor"),
            settings,
            Map.of("FLEETIO_WEBHOOK_SECRET", SECRET),
            new MonitorOptions.Tuning(Topics.DEFAULT, 1, 1, 0, 64));
  }

  private static String example(String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(name));
  }

  private static void produce(String topic, String... messages) {
    try (Admin admin = monitor.cluster().connect();
        TopicWriter writer =
            new TopicWriter(monitor.cluster(), Topics.DEFAULT, ApiClient.PATIENCE);
        TopicWriter.Batch batch = writer.batch()) {
      if (!monitor.cluster().await(admin.listTopics().names()).contains(topic)) {
        monitor
            .cluster()
            .await(admin.createTopics(List.of(new NewTopic(topic, 2, (short) 1))).all());
      }
      for (String message : messages) {
        batch.write(topic, "17", message.getBytes(UTF_8));
      }
    }
  }

  private static HttpResponse<String> deliver(String body) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
    return ApiClient.send(
        monitor
            .request(WEBHOOK)
            .header(
                "X-Fleetio-Webhook-Signature",
                HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8))))
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  private static void awaitFigure(String asset, String field, double value) {
    monitor.awaitAsset(asset, assessment -> assessment.path(field).asDouble(-1) == value);
  }

  private static Run rejected(String arguments) {
    StringWriter out = new StringWriter();
    PrintWriter both = new PrintWriter(out, true);
    String line = "rejected " + arguments + " --url " + monitor.address();
    int status =
        Main.run(new Console(InputStream.nullInputStream(), both, both), line.split(" ", -1));
    return new Run(status, out.toString());
  }

  private static void awaitOutstanding(String feed, int count) {
    ApiClient.eventually(
        () -> assertThat(rejected("list --format json --source " + feed).json()).hasSize(count));
  }

  @Test
  @Order(1)
  void anInvoiceAndPositionsChangeTheAssessment() throws IOException {
    monitor.post(example("asset.json"));
    String position = example("traccar-position.json");
    String earlier = position.replace("T16:40", "T09:00").replace("182340500", "182100000");
    produce("positions", position, "not JSON", earlier, position.replace("\"odometer", "\"io16"));
    produce("workshop.invoices", example("workshop-invoice.json"));

    awaitFigure("truck-7", "totalCost", 969.99);
    awaitFigure("truck-7", "meter", 182_340.5);
    awaitOutstanding("trackers", 1);
    assertThat(monitor.tryGet("/metrics").body())
        .contains(
            "tstar_feed_messages_total{feed=\"trackers\",outcome=\"mapped\"} 2",
            "tstar_feed_messages_total{feed=\"trackers\",outcome=\"skipped\"} 1",
            "tstar_feed_messages_total{feed=\"trackers\",outcome=\"rejected\"} 1");
  }

  @Test
  @Order(2)
  void fleetioBooksMovesAndDeletesAnEntry() throws Exception {
    String created = example("fleetio-service-entry.json").replace("4101", "1");
    String moved =
        created
            .replace("_created", "_updated")
            .replace("09:30", "09:45")
            .replace("7 [2021 Box Truck]", "van-2")
            .replace("412.5", "400");
    assertThat(monitor.tryPost(WEBHOOK, created).statusCode()).isEqualTo(401);
    assertThat(monitor.tryPost("/api/v1/feeds/trackers", created).statusCode()).isEqualTo(404);
    assertThat(deliver("{\"event\":\"issue_created\"}").body()).contains("skipped");
    assertThat(deliver(" ".repeat((1 << 20) + 1)).statusCode()).isEqualTo(413);

    assertThat(deliver(created).statusCode()).isEqualTo(200);
    awaitFigure("7 [2021 Box Truck]", "totalCost", 412.5);
    deliver(moved);
    deliver(created);
    awaitFigure("7 [2021 Box Truck]", "totalCost", 0);
    awaitFigure("van-2", "totalCost", 400);
    awaitFigure("van-2", "meter", 180_900);
    deliver(
        """
        {"event":"service_entry_deleted","timestamp":"2025-05-20T09:45:12.000-06:00","payload":{"id":555}}""");
    monitor.awaitAsset(
        "van-2", van -> van.get("costCount").asInt() == 0 && van.get("meter").isNull());
  }

  @Test
  @Order(3)
  void rejectedMessagesAreReplayedThroughTheMendedSettings() throws Exception {
    String invoice =
        example("workshop-invoice.json").replace("\"code\":\"truck-7", "\"plate\":\"bus-1");
    produce("workshop.invoices", invoice, "{\"status\":\"closed\"}");
    String longList = ",\"comments\":[\"" + "x".repeat(70_000) + "\"]";
    assertThat(
            deliver(
                    """
                    {"event":"fuel_entry_created","timestamp":"2025-05-01T08:00:00Z",
                     "payload":{"id":8,"vehicle_id":5,"date":"2025-05-01","total_amount":60%s}}"""
                        .formatted(longList))
                .body())
        .contains("rejected");
    awaitOutstanding("workshop", 2);
    assertThat(rejected("list").out()).contains("has no vehicle.code or vehicle.vin");
    monitor.post(
        """
        {"type":"cost","asset":"bus-1","id":"R-2041:1","date":"2025-05-01","amount":800,"revision":1}""");

    monitor.close();
    startMonitor(
        example("settings.yaml")
            .replace("vehicle.vin", "vehicle.plate")
            .replace("\"4101\": truck-7", "\"5\": bus-2"));

    Run dry = rejected("replay --source workshop --dry-run");
    assertThat(dry.out()).contains("1 message replayed", "1 still rejected", "1 event left out");
    Run wet = rejected("replay --source workshop --format json");
    assertThat(wet.status()).isEqualTo(Console.SOME_REJECTED);
    assertThat(wet.json().get("replayed").asInt()).isEqualTo(1);
    assertThat(rejected("replay --source workshop").out()).contains("1 still rejected");
    assertThat(rejected("replay --source fleetio").status()).isEqualTo(Console.DONE);
    awaitFigure("bus-1", "totalCost", 929.99);
    awaitFigure("bus-2", "totalCost", 60);
    awaitOutstanding("fleetio", 0);
    awaitOutstanding("workshop", 1);

    assertThat(rejected("replay --source workshop --dismiss").status()).isEqualTo(Console.DONE);
    awaitOutstanding("workshop", 0);
    assertThat(monitor.all("/api/v1/rejected"))
        .allMatch(record -> record.get("source").asText().equals("trackers"));
    assertThat(rejected("replay --source api").out()).contains("trackers, fleetio, workshop");
  }
}
