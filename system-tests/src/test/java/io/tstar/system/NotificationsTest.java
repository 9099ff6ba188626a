package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.input.Json;
import io.tstar.notify.Notifier;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two webhooks on loopback, told of the alerts on a real broker. */
class NotificationsTest {
  private static final String TOPIC = "tstar.alerts";

  private final Map<String, List<JsonNode>> bodies =
      Map.of("/steady", new CopyOnWriteArrayList<>(), "/flaky", new CopyOnWriteArrayList<>());
  private final AtomicBoolean flakyIsDown = new AtomicBoolean(true);
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private HttpServer server;
  private EmbeddedBroker broker;
  private Map<String, Object> kafka;
  private Producer<String, byte[]> producer;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::receive);
    server.start();
    broker = EmbeddedBroker.start(folder, 0);
    kafka = Map.of("bootstrap.servers", broker.bootstrap());
    try (Admin admin = Admin.create(kafka)) {
      admin.createTopics(List.of(new NewTopic(TOPIC, 4, (short) 1))).all().get();
    }
    producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker.bootstrap(), "transactional.id", "test"),
            new StringSerializer(),
            new ByteArraySerializer());
    producer.initTransactions();
  }

  @AfterEach
  void stop() {
    producer.close();
    broker.close();
    server.stop(0);
  }

  @Test
  void aReceiverThatWasDownIsToldAfterARestartAndDelaysNoOther() {
    raise(Alert.Type.REPLACE_NOW, List.of("never committed"));
    producer.flush();
    producer.abortTransaction();
    commit(Alert.Type.REPLACE_NOW, List.of("VAN-1"));
    Notifier.Running first = startNotifier();
    try (first) {
      patiently().until(() -> count("flaky", "failed") >= 2 && count("steady", "delivered") == 1);
      assertThat(heard("/flaky")).isEmpty();
    }

    flakyIsDown.set(false);
    Notifier.Running second = startNotifier();
    Notifier.Running third = startNotifier();
    try (second;
        third) {
      patiently().until(() -> count("flaky", "delivered") == 1);
      commit(Alert.Type.CLEARED, List.of("VAN-1"));
      patiently()
          .until(() -> count("flaky", "delivered") == 2 && count("steady", "delivered") == 2);
      commit(Alert.Type.REPLACE_NOW, IntStream.range(0, 3_000).mapToObj(i -> "BUS-" + i).toList());
      patiently()
          .until(() -> count("flaky", "delivered") == 3 && count("steady", "delivered") == 3);
    }

    for (String path : bodies.keySet()) {
      assertThat(heard(path))
          .containsExactly(
              "Replace now: VAN-1", "Cleared: VAN-1", "Fleet update: 3,000 to replace now");
    }
  }

  private Notifier.Running startNotifier() {
    String yaml =
        """
        notifications:
          waitSeconds: 2
          receivers:
            steady: {type: webhook, url: 'SERVER/steady', secret: {env: KEY}}
            flaky: {type: webhook, url: 'SERVER/flaky', secret: {env: KEY}}
        """
            .replace("SERVER", "http://127.0.0.1:" + server.getAddress().getPort());
    return Notifier.configure(Settings.parse(yaml).notifications(), name -> "a key of 16 bytes")
        .start(kafka, TOPIC, "tstar", registry);
  }

  private void commit(Alert.Type type, List<String> assets) {
    raise(type, assets);
    producer.commitTransaction();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if a send did.
  private void raise(Alert.Type type, List<String> assets) {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    Incident incident = new Incident(1, null, type, today);
    producer.beginTransaction();
    for (String asset : assets) {
      Alert alert =
          Alert.ofUnit(
              incident,
              Alert.ASSET,
              asset,
              null,
              "van",
              today,
              "adaptive",
              "Worn.",
              null,
              null,
              null,
              Map.of());
      producer.send(new ProducerRecord<>(TOPIC, asset, Json.bytes(alert)));
    }
  }

  private void receive(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    JsonNode body = Json.read(exchange.getRequestBody().readAllBytes(), JsonNode.class);
    boolean down = path.equals("/flaky") && flakyIsDown.get();
    if (!down) {
      bodies.get(path).add(body);
    }
    exchange.sendResponseHeaders(down ? 503 : 204, -1);
  }

  private List<String> heard(String path) {
    return bodies.get(path).stream().map(body -> body.get("summary").asText()).toList();
  }

  private double count(String receiver, String outcome) {
    return registry
        .get("tstar.notifications")
        .tags("receiver", receiver, "outcome", outcome)
        .counter()
        .count();
  }

  private static ConditionFactory patiently() {
    return await().atMost(Duration.ofMinutes(2));
  }
}
