package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static java.math.BigDecimal.ZERO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import io.tstar.kafka.Cluster;
import io.tstar.sim.Fleet;
import io.tstar.sim.Fleets;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes and brokers, broken under load. -Dtstar.faults=long runs the long form. */
class FaultTest {
  private static final boolean LONG = "long".equals(System.getProperty("tstar.faults"));
  private static final String SETTINGS = "defaults: {rule: sequential}";
  private static final String DEFAULT_SETTINGS = "defaults: {}";
  private static final String HEAP = "512m";

  @TempDir Path folder;

  private TestMonitor undisturbed;
  private EmbeddedBroker broker;

  private void startTheUndisturbedRun(String settings) {
    undisturbed = TestMonitor.start(folder.resolve("undisturbed"), settings);
  }

  @AfterEach
  void stop() {
    undisturbed.close();
    if (broker != null) {
      broker.close();
    }
  }

  @Test
  void onAClusterNothingIsLostOrRepeated() throws IOException {
    startTheUndisturbedRun(SETTINGS);
    int port = EmbeddedBroker.requireFree(0);
    broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
    Cluster cluster = Cluster.of(broker.bootstrap(), null);
    Object[] flags = {"--bootstrap", broker.bootstrap(), "--standby-replicas", 1};
    try (MonitorProcess first =
        new MonitorProcess(folder.resolve("first"), SETTINGS, HEAP, flags)) {
      first.awaitReady();
      Load load = new Load(1, first, undisturbed);

      for (int kill = 0; kill < (LONG ? 10 : 1); kill++) {
        load.during(() -> killAndRestart(first, "kill -9"));
        load.assertNothingLostOrRepeated(first, cluster);
      }

      load.during(
          () -> {
            broker.close();
            eventually(() -> assertThat(first.tryGet("/ready").statusCode()).isEqualTo(503));
            assertThat(first.tryPost("/api/v1/events", "{}").statusCode()).isEqualTo(503);
            broker = EmbeddedBroker.start(folder.resolve("kafka"), port);
          });
      load.assertNothingLostOrRepeated(first, cluster);

      try (MonitorProcess second =
          new MonitorProcess(folder.resolve("second"), SETTINGS, HEAP, flags)) {
        int known = first.all("/api/v1/assets?limit=1000").size();
        load.during(() -> awaitReadyAndNeverPartial(second, known));
        load.assertNothingLostOrRepeated(second, cluster);
        for (JsonNode asset : second.get("/api/v1/assets?limit=12").get("items")) {
          String detail = "/api/v1/assets/" + asset.get("asset").asText() + "/detail";
          eventually(() -> assertThat(second.get(detail)).isEqualTo(first.get(detail)));
        }
        if (LONG) {
          load.during(second::kill);
          load.assertNothingLostOrRepeated(first, cluster);
          second.start();
          load.during(() -> awaitReadyAndNeverPartial(second, known));
        }
        load.during(() -> assertThat(second.stop()).isZero());
        assertThat(second.log()).doesNotContain("\tat ");
      }
      load.assertNothingLostOrRepeated(first, cluster);

      load.during(
          () -> {
            first.kill();
            FileUtils.deleteDirectory(first.dataDir().resolve("state").toFile());
            first.start();
          });
      load.assertNothingLostOrRepeated(first, cluster);
    }
  }

  @Test
  void killingTheProcessWithItsBrokerLosesNothing() throws IOException {
    startTheUndisturbedRun(SETTINGS);
    int port = EmbeddedBroker.requireFree(0);
    try (MonitorProcess monitor =
        new MonitorProcess(folder.resolve("monitor"), SETTINGS, HEAP, "--kafka-port", port)) {
      monitor.awaitReady();
      Tools.Run rival =
          Tools.tstar("serve", "--port", 0, "--kafka-port", 0, "--data-dir", monitor.dataDir());
      assertThat(rival.status()).isEqualTo(1);
      assertThat(rival.err()).contains("is in use by another tstar").hasLineCount(1);

      Load load = new Load(2, monitor, undisturbed);
      for (int kill = 0; kill < (LONG ? 3 : 1); kill++) {
        load.during(() -> killAndRestart(monitor, "kill -9 with the broker"));
        load.assertNothingLostOrRepeated(monitor, Cluster.of("127.0.0.1:" + port, null));
      }
      assertThat(monitor.stop()).isZero();
      assertThat(monitor.log()).doesNotContain("\tat ");
    }
  }

  /** The monitor dies with half of an import sent. Its sender dies too, and is run again. */
  @Test
  void underTheDefaultRuleAKillInTheMiddleOfAnImportRaisesNoFalseAlert() throws IOException {
    startTheUndisturbedRun(DEFAULT_SETTINGS);
    LocalDate end = LocalDate.of(2024, 1, 1);
    List<Event> history = new ArrayList<>();
    new Fleet(Fleets.mixed(60, end.minusYears(20)), 3).advanceTo(end, history::add);
    Path file = Files.writeString(folder.resolve("history.jsonl"), ApiClient.lines(history));
    assertThat(Tools.tstar("import", "--url", undisturbed.address(), file).status()).isZero();

    int port = EmbeddedBroker.requireFree(0);
    try (MonitorProcess monitor =
        new MonitorProcess(
            folder.resolve("monitor"), DEFAULT_SETTINGS, HEAP, "--kafka-port", port)) {
      monitor.awaitReady();
      beginImport(monitor, file, history.subList(0, history.size() * 2 / 3));
      eventually(() -> assertThat(loading(monitor).path("heldAssets").asInt()).isPositive());
      monitor.kill();
      monitor.start();
      eventually(
          () -> {
            assertThat(loading(monitor).path("seconds").asInt()).isGreaterThan(LONG ? 40 : 2);
            assertThat(monitor.all("/api/v1/alerts")).isEmpty();
          });

      assertThat(Tools.tstar("import", "--url", monitor.address(), file).status()).isZero();
      for (int kill = 0; kill < (LONG ? 3 : 0); kill++) {
        monitor.kill();
        monitor.start();
        monitor.awaitReady();
      }
      eventually(
          () -> {
            assertThat(List.of(loading(monitor), loading(undisturbed))).allMatch(JsonNode::isNull);
            assertThat(monitor.all("/api/v1/assets?limit=1000"))
                .isEqualTo(undisturbed.all("/api/v1/assets?limit=1000"));
            List<JsonNode> due = new ArrayList<>(monitor.all("/api/v1/assets?status=REPLACE_NOW"));
            due.addAll(monitor.all("/api/v1/assets?status=REPLACE_SOON"));
            assertThat(
                    Records.committed(
                        Cluster.of("127.0.0.1:" + port, null), Topics.DEFAULT.alerts()))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(undisturbed.all("/api/v1/alerts"))
                .hasSameSizeAs(due);
          });
      assertThat(monitor.all("/api/v1/assets?status=RETIRED")).isNotEmpty();
    }
  }

  /** Sends what the import command would have sent by the time that it was stopped. */
  private static void beginImport(ApiClient monitor, Path file, List<Event> events) {
    ImportContents.File named = new ImportContents.File(file.toString(), "events", 0, 0, ZERO);
    ImportContents contents = new ImportContents(List.of(named), 1, 0, 0, ZERO, null);
    ImportMarker began = ImportMarker.began("cut-off", Instant.now(), 2L * events.size(), contents);
    monitor.post(new String(EventWriter.write(began), UTF_8));
    for (int from = 0; from < events.size(); from += 10_000) {
      monitor.post(
          events.stream()
              .skip(from)
              .limit(10_000)
              .map(event -> new String(EventWriter.write(new Envelope(event, "cut-off")), UTF_8))
              .collect(joining("\n")));
    }
  }

  private static JsonNode loading(ApiClient monitor) {
    return monitor.get("/api/v1/fleet").get("loading");
  }

  /** Prints how long output took to resume; the time is reported and never asserted. */
  private static void killAndRestart(MonitorProcess monitor, String fault) throws IOException {
    monitor.kill();
    long restarted = System.nanoTime();
    monitor.start();
    eventually(
        () ->
            assertThat(monitor.tryGet("/metrics").body())
                .containsPattern("(?m)^tstar_delay_seconds_count [1-9]"));
    System.out.printf(
        Locale.ROOT,
        "After %s, committed output resumed in %.1f s.%n",
        fault,
        (System.nanoTime() - restarted) / 1e9);
  }

  private static void awaitReadyAndNeverPartial(MonitorProcess monitor, int known) {
    AtomicReference<HttpResponse<String>> answer = new AtomicReference<>();
    eventually(
        () -> {
          answer.set(monitor.tryGet("/api/v1/assets?limit=1"));
          assertThat(answer.get().statusCode()).isNotEqualTo(503);
        });
    assertThat(ApiClient.json(answer.get()).get("total").asInt()).isGreaterThanOrEqualTo(known);
  }
}
