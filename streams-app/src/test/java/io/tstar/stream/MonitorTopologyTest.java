package io.tstar.stream;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static io.tstar.alert.Alert.Type.REPLACE_SOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Event;
import io.tstar.fleet.FleetIndex;
import io.tstar.fleet.FleetStores;
import io.tstar.topic.Topics;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;

class MonitorTopologyTest {
  private static final String SEQUENTIAL = "defaults: {rule: sequential, resale: {method: none}}";
  private static final String ADAPTIVE = "defaults: {resale: {method: none}}";

  /** Costs 8,000, and 100 more in each quarter than in the last: best kept for about 3.2 years. */
  private static List<Event> van(
      String id, String assetClass, LocalDate inService, int quarters, int growth) {
    List<Event> events =
        new ArrayList<>(
            List.of(Registered.of(id, inService, BigDecimal.valueOf(8_000), assetClass)));
    for (int t = 1; t <= quarters; t++) {
      events.add(
          Cost.of(
              id,
              "Q" + t,
              inService.plusMonths(3L * t).minusDays(1),
              BigDecimal.valueOf((long) growth * t),
              "repair"));
    }
    return events;
  }

  private static List<Event> van(String id, int quarters) {
    return van(id, "van", LocalDate.of(2010, 1, 1), quarters, 100);
  }

  private static void assertOneReplaceNowEach(DrivenTopology topology) {
    assertThat(topology.alerts)
        .filteredOn(alert -> alert.type() == REPLACE_NOW)
        .extracting(Alert::asset)
        .containsExactlyInAnyOrderElementsOf(topology.assessments.keySet());
  }

  @Test
  void anAlertComesOnceHoweverOftenTheEventsDo() {
    try (DrivenTopology topology = new DrivenTopology(SEQUENTIAL)) {
      topology.send(van("V1", 20));
      topology.settle();
      int published = topology.assessmentsPublished;
      topology.send(van("V1", 20));
      topology.settle();

      assertThat(topology.alerts)
          .extracting(Alert::type)
          .containsExactly(REPLACE_SOON, REPLACE_NOW);
      assertThat(topology.alerts.get(1).date()).isEqualTo("2013-03-31");
      assertThat(topology.assessments.get("V1").totalCost()).isEqualByComparingTo("21000");
      assertThat(topology.assessmentsPublished).isEqualTo(published);
    }
  }

  @Test
  void anUnkeyedHistoryThatArrivesPartitionByPartitionAlertsOnce() {
    Random random = new Random(1);
    try (DrivenTopology topology = new DrivenTopology(SEQUENTIAL)) {
      for (int i = 0; i < 60; i++) {
        van("V" + i, 20).stream()
            .collect(Collectors.groupingBy(event -> random.nextInt(4)))
            .values()
            .forEach(topology::send);
      }
      topology.settle();

      assertThat(topology.alerts).extracting(Alert::type).doesNotContain(CLEARED);
      assertOneReplaceNowEach(topology);
    }
  }

  @Test
  void aKeyedHistoryThatArrivesShuffledRaisesOneReplaceNow() {
    try (DrivenTopology topology = new DrivenTopology(SEQUENTIAL)) {
      for (int i = 0; i < 60; i++) {
        List<Event> events = van("V" + i, 20);
        Collections.shuffle(events.subList(1, events.size()), new Random(i));
        topology.sendKeyed(events);
      }
      topology.settle();

      assertOneReplaceNowEach(topology);
    }
  }

  @Test
  void aKeyedLateRegistrationAlertsAtOnce() {
    List<Event> events = van("V1", 20);
    try (DrivenTopology topology = new DrivenTopology(SEQUENTIAL)) {
      topology.sendKeyed(events.subList(1, events.size()));
      topology.sendKeyed(events.subList(0, 1));

      assertThat(topology.alerts).extracting(Alert::type).containsExactly(REPLACE_NOW);
    }
  }

  /** Stored state goes by these. A change here orphans users' stores and internal topics. */
  @Test
  void taskIdsAndStoreNamesStayAsReleased() {
    try (DrivenTopology topology = new DrivenTopology("")) {
      StreamsBuilder builder = new StreamsBuilder();
      MonitorTopology.addTo(builder, topology.stream, 4);
      new FleetStores(new FleetIndex(), new SimpleMeterRegistry(), () -> topology.now, alert -> {})
          .addTo(builder, Topics.DEFAULT);
      TopologyDescription description = builder.build().describe();

      Map<Integer, Set<String>> names = new TreeMap<>();
      for (TopologyDescription.Subtopology task : description.subtopologies()) {
        Set<String> own = names.computeIfAbsent(task.id(), unused -> new TreeSet<>());
        for (TopologyDescription.Node node : task.nodes()) {
          if (node instanceof TopologyDescription.Source source) {
            source.topicSet().forEach(topic -> own.add("from " + topic));
          } else if (node instanceof TopologyDescription.Processor processor) {
            own.addAll(processor.stores());
          }
        }
      }
      assertThat(names)
          .isEqualTo(
              Map.of(
                  0,
                  Set.of("from tstar.events"),
                  1,
                  Set.of(
                      "from by-asset-repartition",
                      "assets",
                      "asset-details",
                      "ledger",
                      "partition-sums",
                      "alert-gate"),
                  2,
                  Set.of("from tstar-by-unit", "units")));
      assertThat(description.globalStores())
          .flatExtracting(global -> global.processor().stores())
          .contains(
              "class-sums", "fleet-assessments", "fleet-alerts", "fleet-rejected", "fleet-units");
    }
  }

  @Test
  void aMalformedRecordIsRejectedWithItsBytesAndTheStreamGoesOn() {
    List<byte[]> bad =
        List.of(
            "not json".getBytes(UTF_8),
            new byte[] {(byte) 0xFF, 0, (byte) 0xC3},
            "[1]".getBytes(UTF_8),
            ("{\"x\":" + "[".repeat(5_000)).getBytes(UTF_8),
            "{\"type\":\"cost\",\"asset\":\"V1\",\"id\":\"A\",\"date\":\"2026-07-08\",\"amount\":1}"
                .getBytes(UTF_8),
            "{\"type\":\"cost\",\"asset\":\"V1\",\"id\":\"A\",\"date\":\"2024-01-01\",\"amount\":1e999999999}"
                .getBytes(UTF_8));
    try (DrivenTopology topology = new DrivenTopology(SEQUENTIAL)) {
      bad.forEach(topology::sendRaw);
      topology.sendRaw(null);
      topology.sendRaw(new byte[900_000]);
      topology.send(van("V1", 1));
      topology.settle();

      assertThat(topology.rejected.subList(0, bad.size()))
          .extracting(RejectedRecord::bytes)
          .containsExactlyElementsOf(bad);
      assertThat(topology.rejected)
          .hasSize(8)
          .allSatisfy(record -> assertThat(record.reason()).endsWith("."));
      assertThat(topology.rejected.get(4).reason()).contains("over 7 days in the future");
      assertThat(topology.rejected.get(7).truncated()).isTrue();
      assertThat(topology.rejected.get(7).offset()).isEqualTo(7);
      assertThat(topology.assessments.get("V1").costCount()).isEqualTo(1);
    }
  }

  @Test
  void theDailyTickRaisesAnAlertWithNoEvent() {
    try (DrivenTopology topology = new DrivenTopology(SEQUENTIAL)) {
      topology.today = LocalDate.of(2013, 1, 5);
      topology.send(van("V1", 12));
      topology.settle();
      assertThat(topology.assessments.get("V1").status()).isEqualTo(Status.REPLACE_SOON);

      topology.today = LocalDate.of(2013, 3, 20);
      topology.settle();
      assertThat(topology.alerts)
          .extracting(Alert::type)
          .containsExactly(REPLACE_SOON, REPLACE_NOW);
      assertThat(topology.assessments.get("V1").firstAlertDate()).isEqualTo(topology.today);
    }
  }

  @Test
  void aBackfillRaisesNothingForAssetsSoldLongAgo() {
    try (DrivenTopology topology = new DrivenTopology(ADAPTIVE)) {
      topology.send(van("sold", 24));
      topology.send(List.of(new AssetEvent.Retired("sold", LocalDate.of(2016, 1, 5), null)));
      topology.send(van("kept", 24));
      assertThat(topology.alerts).isEmpty();
      topology.settle();
      assertThat(topology.alerts)
          .extracting(Alert::asset, Alert::type)
          .containsExactly(tuple("kept", REPLACE_NOW));

      topology.send(List.of(new AssetEvent.Retired("kept", LocalDate.of(2016, 1, 5), null)));
      assertThat(topology.alerts).extracting(Alert::type).containsExactly(REPLACE_NOW, CLEARED);
    }
  }

  @Test
  void aClassUnlearnsCorrectedCostsAndAssetsThatLeaveIt() {
    LocalDate start = LocalDate.of(2010, 1, 1);
    try (DrivenTopology topology = new DrivenTopology(ADAPTIVE)) {
      topology.send(van("young", 3));
      IntStream.range(0, 4).forEach(i -> topology.send(van("V" + i, 24)));
      topology.settle();
      double learned = topology.assessments.get("young").optimalAgeYears();

      topology.send(van("V0", "van", start, 24, 900));
      IntStream.range(0, 4).forEach(i -> topology.send(van("T" + i, "van", start, 24, 900)));
      topology.settle();
      assertThat(topology.assessments.get("young").optimalAgeYears())
          .isNotCloseTo(learned, within(0.02));

      topology.send(van("V0", 24));
      IntStream.range(0, 4).forEach(i -> topology.send(van("T" + i, "truck", start, 0, 900)));
      topology.settle();
      assertThat(topology.assessments.get("young").optimalAgeYears()).isEqualTo(learned);
    }
  }

  @Test
  void aLineHearsOfItsMachinesAndNamesThoseToReplace() {
    String settings =
        """
        defaults:
          rule: markov
          markov: {operatingCosts: [2, 3, 7], replacementCost: 4, discount: 0.2, transition: [[0.4, 0.3, 0.3], [0, 0.3, 0.7], [0, 0, 1]]}
        """;
    try (DrivenTopology topology = new DrivenTopology(settings)) {
      for (String machine : List.of("M1", "M2")) {
        topology.send(
            List.of(
                onLine(machine, "L1"),
                new AssetEvent.Condition(
                    machine, topology.today, machine.equals("M2") ? 3 : 1, false)));
      }
      assertThat(topology.units.get("L1").line().replace()).containsExactly("M2");
      topology.send(List.of(onLine("M2", "L2")));
      assertThat(topology.alerts)
          .extracting(Alert::asset, Alert::type)
          .containsExactly(
              tuple("L1", REPLACE_NOW), tuple("L1", CLEARED), tuple("L2", REPLACE_NOW));
    }
  }

  private static Registered onLine(String machine, String line) {
    return new Registered(
        machine, LocalDate.of(2026, 1, 1), null, null, null, null, null, null, null, null, line);
  }
}
