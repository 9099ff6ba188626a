package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.input.Json;
import io.tstar.sim.Disorder;
import io.tstar.sim.Fleet;
import io.tstar.sim.Fleets;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stream against analyze, on one simulated fleet with late, repeated and corrected events. */
class AgreementTest {
  @TempDir Path folder;

  @Test
  void theStreamAgreesWithAnalyzeThroughRestartsAndChangedSettings() throws IOException {
    LocalDate end = LocalDate.of(2024, 6, 30);
    Fleet fleet =
        new Fleet(
            Fleets.mixed(150, end.minusYears(12)).with(new Disorder(0.05, 0.03, 0.02, 0.01)), 5);
    List<Event> events = new ArrayList<>();
    fleet.advanceTo(end, events::add);
    fleet.settle(events::add);
    Path file = Files.writeString(folder.resolve("events.jsonl"), ApiClient.lines(events));
    String adaptive = fleet.settingsYaml();
    String sequential = "defaults: {rule: sequential, period: year}";

    List<JsonNode> alerts;
    List<JsonNode> assessments;
    try (TestMonitor monitor = TestMonitor.start(folder.resolve("data"), adaptive)) {
      Records.scatter(monitor.cluster(), events.stream().map(EventWriter::write).toList());
      Map<String, JsonNode> expected = analyze(file, adaptive);
      awaitFigures(monitor, expected);
      awaitQuiet(monitor);
      assessments = monitor.all("/api/v1/assets");
      assertThat(assessments)
          .filteredOn(AgreementTest::isDue)
          .isNotEmpty()
          .allSatisfy(
              asset ->
                  assertThat(isDue(expected.get(asset.get("asset").asText())))
                      .as("%s", asset)
                      .isTrue());
      alerts = monitor.all("/api/v1/alerts");
    }

    try (TestMonitor monitor = TestMonitor.start(folder.resolve("data"), adaptive)) {
      assertThat(monitor.all("/api/v1/assets")).isEqualTo(assessments);
      assertThat(Tools.tstar("import", "--url", monitor.address(), file).status()).isZero();
      awaitEverythingSentBefore(monitor);
      assertThat(monitor.all("/api/v1/assets")).containsAll(assessments);
      assertThat(Records.committed(monitor.cluster(), Topics.DEFAULT.alerts()))
          .hasSameSizeAs(alerts);
    }

    try (TestMonitor monitor = TestMonitor.start(folder.resolve("data"), sequential)) {
      awaitFigures(monitor, analyze(file, sequential));
    }
  }

  private static boolean isDue(JsonNode assessment) {
    return assessment.get("status").asText().equals("REPLACE_NOW");
  }

  /** The figures can be final while a backfill's alerts are still waiting for it to end. */
  private static void awaitQuiet(TestMonitor monitor) {
    AtomicLong version = new AtomicLong(-1);
    await()
        .atMost(Duration.ofMinutes(2))
        .during(Duration.ofSeconds(5))
        .until(
            () -> {
              long latest = monitor.get("/api/v1/fleet").get("version").asLong();
              return version.getAndSet(latest) == latest;
            });
  }

  /** Enough markers that some lie behind the import on every partition. */
  private static void awaitEverythingSentBefore(TestMonitor monitor) {
    List<AssetEvent.Registered> markers =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new AssetEvent.Registered(
                        "marker-" + i, null, null, null, null, null, null, null, null, null, null))
            .toList();
    monitor.post(markers);
    markers.forEach(marker -> monitor.awaitStatus(marker.asset(), "NEEDS_DATA"));
  }

  private static void awaitFigures(TestMonitor monitor, Map<String, JsonNode> expected) {
    eventually(
        () -> {
          Map<String, JsonNode> actual = Records.byAsset(monitor.all("/api/v1/assets"));
          assertThat(actual).containsKeys(expected.keySet().toArray(String[]::new));
          expected.forEach(
              (id, assessment) ->
                  assertThat(Records.figures(actual.get(id)))
                      .isEqualTo(Records.figures(assessment)));
        });
  }

  private Map<String, JsonNode> analyze(Path file, String settings) throws IOException {
    Tools.Run run =
        Tools.tstar(
            "analyze",
            "--format",
            "json",
            "--config",
            Files.writeString(folder.resolve("tstar.yaml"), settings),
            file);
    assertThat(run.status()).as(run.err()).isZero();
    return Records.byAsset(Json.read(run.out().getBytes(UTF_8), JsonNode.class).get("assets"));
  }
}
