package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.event.GroupEvent;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.topic.Topics;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The monitor from events to alerts on a real broker, whichever way that broker is run. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BrokerSuite {
  private static final String SETTINGS =
      """
      classes:
        car: {rule: sequential, resale: {method: none}}
        two-power: {rule: sequential, model: two-power, resale: {method: none}}
        marginal: {rule: marginal, resale: {method: none}}
        diesel:
          rule: challenger
          resale: {method: none}
          challenger: {name: the electric van, price: 9000, runningCosts: [900, 1000, 1500], resaleValues: [5000, 4000, 3000]}
        press:
          rule: markov
          markov: {operatingCosts: [2, 3, 7], replacementCost: 4, discount: 0.2, transition: [[0.4, 0.3, 0.3], [0, 0.3, 0.7], [0, 0, 1]]}
      """;

  private TestMonitor monitor;

  /** Starts the broker, or skips the suite. */
  abstract Cluster startBroker(Path folder);

  abstract void stopBroker();

  @BeforeAll
  void start(@TempDir Path folder) {
    monitor =
        TestMonitor.on(
            startBroker(folder.resolve("kafka")),
            folder.resolve("data"),
            SETTINGS,
            Map.of(),
            MonitorOptions.Tuning.DEFAULT);
  }

  @AfterAll
  void stop() {
    if (monitor != null) {
      monitor.close();
    }
    stopBroker();
  }

  private JsonNode awaitReplaceNow(String id) {
    eventually(() -> assertThat(replaceNow(id)).isNotEmpty());
    assertThat(replaceNow(id)).hasSize(1);
    return replaceNow(id).get(0);
  }

  private List<JsonNode> replaceNow(String id) {
    return Records.committed(monitor.cluster(), Topics.DEFAULT.alerts()).stream()
        .filter(
            alert ->
                alert.get("asset").asText().equals(id)
                    && alert.get("type").asText().equals("REPLACE_NOW"))
        .toList();
  }

  private void postCar(String id, String assetClass) {
    List<Event> events = PaperCar.events(id, 20);
    events.set(0, Registered.of(id, PaperCar.IN_SERVICE, BigDecimal.valueOf(8_000), assetClass));
    monitor.post(events);
  }

  @Test
  void thePapersCarAlertsAtQuarterTwelve() {
    monitor.post(PaperCar.events("car/1 100%", 31));
    assertThat(awaitReplaceNow("car/1 100%").get("date").asText()).isEqualTo("2012-12-31");
    JsonNode assessment =
        monitor.awaitAsset("car/1 100%", car -> car.get("costCount").asInt() == 31);
    assertThat(assessment.get("optimalAgeYears").asDouble())
        .isCloseTo(PaperCar.OPTIMAL_YEARS, within(0.001));
    assertThat(monitor.all("/api/v1/assets/" + ApiClient.escaped("car/1 100%") + "/ledger?limit=7"))
        .hasSize(31);
    assertThat(monitor.all("/api/v1/alerts?limit=1&asset=" + ApiClient.escaped("car/1 100%")))
        .extracting(alert -> alert.get("type").asText())
        .containsExactly("REPLACE_SOON", "REPLACE_NOW");
  }

  @Test
  void oneAssetsEventsMeetWhicheverPartitionsTheyCameOn() {
    List<byte[]> values =
        new ArrayList<>(PaperCar.events("scattered", 31).stream().map(EventWriter::write).toList());
    values.add(9, "{\"type\": \"cost\", oops".getBytes(UTF_8));
    Records.scatter(monitor.cluster(), values);
    // A history that arrives out of order gets its advice only once it has ended.
    monitor.awaitAsset("scattered", car -> car.get("costCount").asInt() == 31);
    JsonNode assessment = monitor.awaitStatus("scattered", "REPLACE_NOW");
    assertThat(assessment.get("optimalAgeYears").asDouble())
        .isCloseTo(PaperCar.OPTIMAL_YEARS, within(0.001));
    eventually(
        () ->
            assertThat(Records.committed(monitor.cluster(), Topics.DEFAULT.rejected()))
                .anyMatch(record -> record.path("record").asText().endsWith("oops")));
  }

  @Test
  void kcatSendsEventsKeyedOrNotAndReadsTheAlert() {
    Path kcat = Tools.require("kcat");
    String broker = monitor.cluster().bootstrap();
    assertThat(
            Tools.run(
                    ApiClient.lines(PaperCar.events("unkeyed", 12)),
                    kcat,
                    "-P",
                    "-b",
                    broker,
                    "-t",
                    Topics.DEFAULT.events())
                .status())
        .isZero();
    assertThat(
            Tools.run(
                    ApiClient.lines(PaperCar.events("keyed", 12)),
                    kcat,
                    "-P",
                    "-b",
                    broker,
                    "-t",
                    Topics.DEFAULT.events(),
                    "-k",
                    "other")
                .status())
        .isZero();
    eventually(
        () -> {
          List<String> read =
              Tools.run(
                      "",
                      kcat,
                      "-C",
                      "-e",
                      "-q",
                      "-b",
                      broker,
                      "-t",
                      Topics.DEFAULT.alerts(),
                      "-f",
                      "%k %s\\n")
                  .out()
                  .lines()
                  .toList();
          assertThat(read)
              .anyMatch(line -> line.startsWith("keyed ") && line.contains("REPLACE_NOW"));
          assertThat(read)
              .anyMatch(line -> line.startsWith("unkeyed ") && line.contains("REPLACE_NOW"));
        });
  }

  @Test
  void anotherCostCurveAlerts() {
    postCar("two-power-1", "two-power");
    assertThat(awaitReplaceNow("two-power-1").get("optimalAgeYears").asDouble())
        .isCloseTo(PaperCar.OPTIMAL_YEARS, within(0.02));
  }

  @Test
  void theMarginalRuleAlerts() {
    postCar("marginal-1", "marginal");
    JsonNode alert = awaitReplaceNow("marginal-1");
    assertThat(alert.get("rule").asText()).isEqualTo("marginal");
    assertThat(alert.get("optimalAgeYears").asDouble()).isBetween(2.0, 4.0);
  }

  @Test
  void theChallengerRuleAlertsAndNamesTheSuccessor() {
    postCar("diesel-1", "diesel");
    assertThat(awaitReplaceNow("diesel-1").get("reason").asText()).contains("electric van");
  }

  @Test
  void aGroupThatWearsOutAlertsAndItsReplacementClears() {
    LocalDate start = LocalDate.of(2020, 1, 1);
    List<Event> events = new ArrayList<>();
    events.add(
        new GroupEvent.GroupRegistered(
            "tyres",
            start,
            200,
            BigDecimal.valueOf(500),
            BigDecimal.valueOf(20_000),
            "weibull",
            null,
            null));
    for (int failed = 1; failed <= 80; failed++) {
      long days = Math.round(730 * Math.cbrt(-Math.log(1 - failed / 201.0)));
      events.add(new GroupEvent.Failure("tyres", "F" + failed, start.plusDays(days), 1, start, 0));
    }
    monitor.post(events);
    assertThat(awaitReplaceNow("tyres").get("kind").asText()).isEqualTo("group");
    monitor.post(List.of(new GroupEvent.GroupReplaced("tyres", start.plusDays(600))));
    eventually(
        () ->
            assertThat(
                    monitor
                        .get("/api/v1/alerts?order=newest&asset=tyres")
                        .at("/items/0/type")
                        .asText())
                .isEqualTo("CLEARED"));
  }

  @Test
  void aWornMachineAlertsAloneAndALineNamesItsMachines() {
    LocalDate day = LocalDate.of(2024, 5, 1);
    List<Event> events = new ArrayList<>();
    Map.of("alone", 3, "first", 1, "second", 3)
        .forEach(
            (machine, level) -> {
              events.add(
                  new Registered(
                      machine,
                      day.minusYears(1),
                      null,
                      "press",
                      null,
                      null,
                      null,
                      null,
                      null,
                      null,
                      machine.equals("alone") ? null : "line-1"));
              events.add(new Condition(machine, day, level, false));
            });
    monitor.post(events);
    assertThat(awaitReplaceNow("alone").get("rule").asText()).isEqualTo("markov");
    JsonNode line = awaitReplaceNow("line-1").get("figures");
    assertThat(line.get("replace")).extracting(JsonNode::asText).containsExactly("second");
    assertThat(line.get("forecastHorizon").asInt()).isEqualTo(3);
  }

  @Test
  void aPostIsAnsweredWithWhatWasTakenAndWhatWasNot() {
    String good =
        ApiClient.lines(
            List.of(
                Cost.of("posted", "A", LocalDate.of(2024, 1, 1), new BigDecimal("10.10"), null)));
    JsonNode receipt = monitor.post(good + "\n{\"type\":\"cost\",\"asset\":\"posted\"}\n");
    assertThat(receipt.toString())
        .isEqualTo(
            "{\"accepted\":1,\"rejected\":1,\"errors\":[{\"line\":2,\"reason\":\"id is missing.\"}]}");
    assertThat(monitor.awaitStatus("posted", "NEEDS_DATA").get("totalCost").decimalValue())
        .isEqualByComparingTo("10.10");
    assertThat(monitor.tryGet("/api/v1/assets/nobody").statusCode()).isEqualTo(404);
  }
}
