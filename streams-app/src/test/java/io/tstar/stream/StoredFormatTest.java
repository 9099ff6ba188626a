package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.assess.AssetState;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.store.StoredFormatException;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what format version 1 stored. The values in format-1.txt were written by the first release
 * and must never be regenerated: if this fails, users' data would fail too.
 */
class StoredFormatTest {
  static final String SETTINGS =
      """
      classes:
        car: {rule: sequential, resale: {method: none}}
        press:
          rule: markov
          markov: {operatingCosts: [2, 3, 7], replacementCost: 4, discount: 0.2, transition: [[0.4, 0.3, 0.3], [0, 0.3, 0.7], [0, 0, 1]]}
      """;

  private static List<String[]> stored() throws IOException {
    try (InputStream in = StoredFormatTest.class.getResourceAsStream("/format-1.txt")) {
      return new String(in.readAllBytes(), UTF_8).lines().map(line -> line.split(" ", -1)).toList();
    }
  }

  private static DrivenTopology restored(String settings) throws IOException {
    DrivenTopology topology = new DrivenTopology(settings);
    for (String[] entry : stored()) {
      if (!entry[0].equals(Topics.BY_ASSET)) {
        topology
            .driver
            .<String, byte[]>getKeyValueStore(entry[0])
            .put(entry[1].replace('|', '\0'), HexFormat.of().parseHex(entry[2]));
      }
    }
    return topology;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "defaults: {period: month}\n"})
  void everyAssetGroupAndLineOpensWhole(String changedSettings) throws IOException {
    try (DrivenTopology topology =
        restored(changedSettings + SETTINGS.replace("car: {", "car: {period: quarter, "))) {
      LocalDate day = LocalDate.of(2013, 12, 31);
      topology.send(
          List.of(
              Cost.of("car", "Q3", day.minusYears(3), new BigDecimal("300.01"), "repair"),
              Cost.of("car", "gone", day, BigDecimal.TEN, null)));
      topology.send(
          List.of(
              Cost.of("van", "extra", day, BigDecimal.ONE, "fuel"),
              new AssetEvent.Reinstated("sold")));
      topology.settle();

      Assessment car = topology.assessments.get("car");
      assertThat(car.totalCost()).isEqualByComparingTo("13600.01");
      assertThat(car.status()).isEqualTo(Status.REPLACE_NOW);
      assertThat(car.firstAlertDate()).isEqualTo("2013-03-31");
      assertThat(car.acknowledged()).isTrue();
      assertThat(car.snoozedUntil()).isEqualTo("2027-01-01");
      Assessment van = topology.assessments.get("van");
      assertThat(List.of(van.name(), van.currency(), van.meterUnit()))
          .containsExactly("Löwe", "EUR", "mi");
      assertThat(van.totalCost()).isEqualByComparingTo("1.123456789012345678901");
      assertThat(van.usage()).isEqualTo(1_300.5);
      assertThat(van.resaleValue()).isEqualTo(9_000);
      assertThat(topology.assessments.get("sold").price()).isEqualByComparingTo("500");
      assertThat(topology.units.get("tyres").group().failures()).isEqualTo(3);
      assertThat(topology.units.get("line").line().replace()).containsExactly("press");
      assertThat(topology.alerts).isEmpty();
      assertThat(topology.rejected).isEmpty();
    }
  }

  @Test
  void findingsSumsAndEventsInFlightOpenToo() throws IOException {
    Map<String, byte[]> values = new HashMap<>();
    stored()
        .forEach(entry -> values.put(entry[0] + " " + entry[1], HexFormat.of().parseHex(entry[2])));
    assertThat(Findings.read(values.get("asset-details fcar")).explanation().reason())
        .contains("16 closed quarters");
    assertThat(Contribution.read(values.get("partition-sums van")).evidence()).isNotEmpty();
    assertThat(Rekeyed.read("car", values.get("by-asset car")).event())
        .isEqualTo(new AssetEvent.Voided("car", "gone", 2));
  }

  @Test
  void aLaterVersionIsRefusedByName() {
    assertThatThrownBy(() -> AssetState.read("V1", new byte[] {99, 0}))
        .isInstanceOf(StoredFormatException.class)
        .hasMessageContaining("format version 99");
  }
}
