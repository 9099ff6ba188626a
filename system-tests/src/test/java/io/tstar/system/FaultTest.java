package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes and brokers, broken under load. -Dtstar.faults=long runs the long form. */
class FaultTest {
  private static final boolean LONG = "long".equals(System.getProperty("tstar.faults"));
  private static final String SETTINGS = "defaults: {rule: sequential}";
  private static final String HEAP = "512m";

  @TempDir Path folder;

  private TestMonitor undisturbed;
  private EmbeddedBroker broker;

  @BeforeEach
  void startTheUndisturbedRun() {
    undisturbed = TestMonitor.start(folder.resolve("undisturbed"), SETTINGS);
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
