package io.tstar.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tstar.event.MeterUnit;
import io.tstar.markov.Wear;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.AssetHistory.Inspection;
import io.tstar.rule.Dealings;
import io.tstar.rule.Estimate;
import io.tstar.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarkovRuleTest {
  private static final String COSTS = "operatingCosts: [2, 3, 7], replacementCost: 9";
  private static final String GIVEN =
      COSTS + ", discount: 0.95, transition: [[0.4, 0.3, 0.3], [0, 0.3, 0.7], [0, 0, 1]]";

  @Test
  void decidesOnTheLatestLevel() {
    MarkovRule rule = rule(GIVEN);
    assertThat(rule.estimate(history(null))).isEqualTo(new Estimate.NeedsData());
    assertThat(rule.estimate(history(null, 1, 3))).isEqualTo(new Estimate.ByCondition(true));
    assertThat(rule.estimate(history(null, 3, 1))).isEqualTo(new Estimate.ByCondition(false));
    assertThat(rule.explain(history(null, 9)).warnings())
        .containsExactly("Level 9 has no operating cost, so it counts as 3.");
    assertThat(rule.evidenceLayout()).isNull();
  }

  @Test
  void leavesAMachineOnALineToItsLine() {
    assertThat(rule(GIVEN).estimate(history("A", 3))).isEqualTo(new Estimate.ByCondition(false));
    assertThat(rule(GIVEN).explain(history("A", 3)).reason()).contains("its line decides");
  }

  @Test
  void learnsChancesFromItsClass() {
    MarkovRule untaught = rule(COSTS);
    AssetHistory worn = history(null, 1, 1, 1, 1, 2, 2, 3);
    assertThat(untaught.estimate(worn)).isEqualTo(new Estimate.NeedsData());
    long[] thousand = Arrays.stream(untaught.evidence(worn)).map(count -> count * 1000).toArray();
    MarkovRule taught = (MarkovRule) untaught.taught(thousand);
    double[][] chances = ((Wear.Independent) taught.wear()).transition();
    assertThat(chances[0]).containsExactly(new double[] {0.75, 0.25, 0}, within(1e-3));
    assertThat(chances[1]).containsExactly(new double[] {0, 0.5, 0.5}, within(1e-3));
    assertThat(taught.estimate(worn)).isEqualTo(new Estimate.ByCondition(true));
    assertThat(taught.movedFrom(untaught)).isEqualTo(1);
    assertThat(taught.movedFrom(taught)).isZero();
  }

  @Test
  void skipsRenewalsAndSpreadsARiseOverItsGap() {
    List<Inspection> seen =
        List.of(
            new Inspection(0, 1, false),
            new Inspection(2, 3, false),
            new Inspection(3, 1, false),
            new Inspection(4, 2, true));
    assertThat(WearCounts.count(3, seen)).containsExactly(2, 0, 0, 0, 1, 1);
  }

  @Test
  void aBadSettingIsNamedByItsPath() {
    assertThatThrownBy(() -> rule(GIVEN.replace("0.7", "0.6")))
        .hasMessage("classes.press.markov.transition[1] must sum to 1, not 0.9.");
  }

  private static MarkovRule rule(String keys) {
    return new MarkovRule(
        Settings.parse("classes: {press: {rule: markov, markov: {" + keys + "}}}").of("press"));
  }

  private static AssetHistory history(String line, int... levels) {
    List<Inspection> seen =
        IntStream.range(0, levels.length)
            .mapToObj(period -> new Inspection(period, levels[period], false))
            .toList();
    return new AssetHistory(
        Double.NaN,
        0.25,
        2,
        0,
        0,
        8,
        0,
        false,
        new TreeMap<>(),
        null,
        MeterUnit.KM,
        age -> 0,
        Dealings.NONE,
        List.of(),
        seen,
        line);
  }
}
