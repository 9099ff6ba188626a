package io.tstar.unit;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import io.tstar.condition.MarkovRule;
import io.tstar.input.Json;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveLineTest {
  private static final LocalDate TODAY = LocalDate.of(2025, 3, 1);
  private static final String LEARNED =
      """
      defaults:
        rule: markov
        markov:
          operatingCosts: [2, 3, 7]
          replacementCost: 6
          discount: 0.9
      """;
  private static final String SERIES =
      LEARNED
          + "    transitionByWorstOther: [[[0.6, 0.4, 0], [0, 0.3, 0.7], [0, 0, 1]],"
          + " [[0.5, 0.5, 0], [0, 0.2, 0.8], [0, 0, 1]], [[0.3, 0.7, 0], [0, 0.1, 0.9], [0, 0, 1]]]";

  private UnitMonitor monitor;
  private Rule rule;
  private UnitMonitor.Step last;

  @Test
  void namesTheMachinesToReplaceTogetherOnce() {
    start(SERIES);
    send("c", null);
    send("a", 1);
    assertThat(send("b", 2).assessment().reason()).endsWith("reported for c.");
    Alert alert = send("c", 3).alerts().get(0);
    assertThat(alert.reason()).startsWith("Replace b (level 2) and c (level 3) together now.");
    assertThat(alert.figures())
        .containsEntry("replace", List.of("b", "c"))
        .containsEntry("forecastHorizon", 78);
    assertThat(Json.read(Json.bytes(last.assessment()), UnitAssessment.class))
        .isEqualTo(last.assessment());
    assertThat(send("c", 3).alerts()).isEmpty();
    assertThat(tick().alerts()).isEmpty();
    assertThat(send("b", 1).alerts()).isEmpty();
    Alert cleared = send("c", 1).alerts().get(0);
    assertThat(cleared.type()).isEqualTo(Alert.Type.CLEARED);
    assertThat(cleared.incident()).isEqualTo(alert.incident());
  }

  @Test
  void aMachineThatNoAlertNamedGetsItsOwn() {
    start(SERIES);
    send("a", 3);
    send("b", 3);
    assertThat(send("a", 1).alerts())
        .extracting(Alert::type)
        .containsExactly(Alert.Type.CLEARED, Alert.Type.REPLACE_NOW);
  }

  @Test
  void clearsWhenItsLastMachineLeaves() {
    start(SERIES);
    send("a", 3);
    last =
        monitor.apply(
            last.state(), new LineMember("L", "a", "x", 3, TODAY, false), TODAY, c -> rule);
    assertThat(last.alerts()).extracting(Alert::type).containsExactly(Alert.Type.CLEARED);
    assertThat(tick().assessment().status()).isEqualTo(Status.RETIRED);
  }

  @Test
  void usesLearnedChancesAndChangedSettings() {
    start(LEARNED);
    assertThat(send("a", 3).assessment().status()).isEqualTo(Status.NEEDS_DATA);
    rule = rule.taught(new long[] {40, 10, 10, 0, 10, 10});
    assertThat(tick().assessment().status()).isEqualTo(Status.REPLACE_NOW);
    start(SERIES.replace("replacementCost: 6", "replacementCost: 600"));
    assertThat(tick().alerts()).extracting(Alert::type).containsExactly(Alert.Type.CLEARED);
  }

  @Test
  void aLinePastTheLimitSaysSo() {
    start(SERIES);
    send("first", null);
    IntStream.range(0, 40).forEach(machine -> send("m" + machine, 1));
    UnitAssessment assessment = send("first", 3).assessment();
    assertThat(assessment.status()).isEqualTo(Status.NEEDS_DATA);
    assertThat(assessment.reason()).contains("41 machines", "past the size limit");
  }

  private void start(String yaml) {
    Settings settings = Settings.parse(yaml);
    monitor = new UnitMonitor(settings);
    rule = new MarkovRule(settings.of("x"));
  }

  private UnitMonitor.Step send(String asset, Integer level) {
    LineMember member = new LineMember("L", asset, "x", level, TODAY, true);
    last = monitor.apply(last == null ? null : last.state(), member, TODAY, name -> rule);
    return last;
  }

  private UnitMonitor.Step tick() {
    last = monitor.tickLine(last.state(), TODAY, name -> rule);
    return last;
  }
}
