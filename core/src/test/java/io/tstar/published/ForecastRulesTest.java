package io.tstar.published;

import static io.tstar.published.Histories.optimalAge;
import static io.tstar.published.Histories.settings;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tstar.adaptive.AdaptiveRule;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastRulesTest {
  private static final Rule AGEING =
      new KnownCosts(t -> 25_000 + 1_000 * t * t, new Estimate.OptimalAge(5), 0);

  /** Two of them do the work of three assets, at 8,000 a year for each asset's work. */
  private static final String SUCCESSOR =
      "challenger: {name: the e-van, capacity: 1.5, price: 20000, runningCosts: [2000, 2000, 30000]}";

  private static AssetHistory aged(int years) {
    return Histories.quarters(25_000, new double[4 * years], 0, null, age -> 10_000);
  }

  private static Rule challenger(DoubleUnaryOperator cumulative) {
    return new ChallengerRule(
        settings(SUCCESSOR), new KnownCosts(cumulative, new Estimate.NoMinimum(), 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 20})
  void theMarginalRuleCrossesAtTheSameAgeWhateverTheAgeNow(int years) {
    double due = optimalAge(new MarginalRule(settings("successor: same"), AGEING), aged(years));

    assertThat(due * (due + 0.25)).isCloseTo(25, within(1e-5));
  }

  @Test
  void theMarginalRuleGivesItsFigures() {
    Explanation explanation =
        new MarginalRule(settings("successor: same"), AGEING).explain(aged(6));

    assertThat(explanation.reason())
        .contains("12,250 a year", "10,167 a year", "stopped paying at 4.9 years");
    assertThat(explanation.lowYears()).isCloseTo(3.877, within(1e-3));
  }

  @Test
  void theMarginalRulePassesOverAnEarlyBump() {
    Rule overhauled =
        new KnownCosts(
            t -> (t < 3 ? 25_000 : 36_000) + 250 * t * t, new Estimate.OptimalAge(12), 0);

    assertThat(optimalAge(new MarginalRule(settings("successor: same"), overhauled), aged(3)))
        .isCloseTo(11.876, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 20})
  void theChallengerWinsWhenTheNextPeriodCostsMore(int years) {
    assertThat(optimalAge(new ChallengerRule(settings(SUCCESSOR), AGEING), aged(years)))
        .isCloseTo(3.875, within(1e-6));
  }

  @Test
  void theChallengerRuleNamesTheSuccessorAndMeasuresAgainstIt() {
    Rule rule = new ChallengerRule(settings(SUCCESSOR), AGEING);

    assertThat(rule.explain(aged(6)).reason())
        .contains("12,250 a year", "8,000 a year", "the e-van, kept 2 years");
    assertThat(requireNonNull(rule.forecast(aged(6))).excessCost(6, 7))
        .isCloseTo(5_000, within(1e-6));
  }

  @Test
  void interestIsChargedOnceOnEachSide() {
    DoubleUnaryOperator withInterest = t -> 1_000 * t * t + Math.log(1.1) * 10_000 * t;
    Rule costs = new KnownCosts(withInterest, new Estimate.NoMinimum(), 0);
    Rule rule = new ChallengerRule(settings(SUCCESSOR + ", interestRate: 0.1"), costs);
    double successor = (20_000 / (1 / 1.1 + 1 / 1.21) + 2_000) / 1.5;

    assertThat(requireNonNull(rule.forecast(aged(6))).excessCost(6, 7))
        .isCloseTo(13_000 + 1_000 - successor, within(1e-6));
  }

  @Test
  void steepEarlyDepreciationDoesNotSellAYoungAsset() {
    assertThat(optimalAge(challenger(t -> 30_000 * (1 - Math.exp(-t)) + 400 * t * t), aged(1)))
        .isCloseTo(9.875, within(0.01));
  }

  @Test
  void anAssetMayBeAlwaysDearerOrAlwaysCheaper() {
    assertThat(optimalAge(challenger(t -> 9_000 * t), aged(2))).isEqualTo(0.25);
    assertThat(challenger(t -> 7_000 * t).estimate(aged(2))).isEqualTo(new Estimate.NoMinimum());
    assertThat(challenger(t -> 3_000 * t + (t > 4 ? 9_000 : 0)).estimate(aged(2)))
        .isEqualTo(new Estimate.NoMinimum());
  }

  @Test
  void bothLeaveLearningAndMissingDataToTheRuleBeneath() {
    Rule unready = new KnownCosts(t -> t, new Estimate.NeedsData(), 0);
    for (Rule rule :
        List.of(
            new MarginalRule(settings("successor: same"), unready),
            new ChallengerRule(settings(SUCCESSOR), unready))) {
      assertThat(rule.estimate(aged(1))).isEqualTo(new Estimate.NeedsData());
      assertThat(rule.explain(aged(1)).reason()).isEqualTo("Known costs.");
      assertThat(rule.evidenceLayout()).isEqualTo("known");
      Rule taught = rule.taught(rule.evidence(aged(2)));
      assertThat(taught).hasSameClassAs(rule);
      assertThat(taught.movedFrom(rule)).isEqualTo(8);
    }
  }

  @Test
  void bothAgreeWithTheAdaptiveRuleWhenTheSuccessorIsALikeAsset() {
    DoubleUnaryOperator resale = age -> 40_000 * Math.pow(0.8, age);
    double[] costs = Histories.series(40, quarter -> 100 * (quarter - 0.5));
    AssetHistory van = Histories.quarters(40_000, costs, 0, null, resale);
    ClassSettings settings =
        settings(
            "interestRate: 0.08, resale: {ratePerYear: 0.2}, challenger: {price: 40000, runningCosts: %s, resaleValues: %s}"
                .formatted(
                    Arrays.toString(Histories.series(15, year -> 1_600 * (year - 0.5))),
                    Arrays.toString(Histories.series(15, resale))));
    // Among its like, the van's forecast is the successor's table; alone, it leans on a prior.
    Rule untaught = new AdaptiveRule(settings);
    Rule adaptive =
        untaught.taught(Arrays.stream(untaught.evidence(van)).map(sum -> 30 * sum).toArray());
    double best = optimalAge(adaptive, van);

    assertThat(optimalAge(new MarginalRule(settings, adaptive), van)).isBetween(best - 0.25, best);
    // The successor's table has whole years, so the two can agree only to the nearest year.
    double switched = optimalAge(new ChallengerRule(settings, adaptive), van);
    var curve = adaptive.forecast(van);
    assertThat(switched).isCloseTo(best, within(0.5));
    assertThat(curve.averageCost(switched) / curve.averageCost(best)).isLessThan(1.001);
  }

  @Test
  void aBadSuccessorIsRefusedByItsPath() {
    assertThatThrownBy(() -> new ChallengerRule(settings(""), AGEING))
        .hasMessageStartingWith("classes.van.challenger is missing");
    assertThatThrownBy(
            () ->
                new ChallengerRule(
                    settings("challenger: {price: 1, runningCosts: [1, -2]}"), AGEING))
        .hasMessageStartingWith("classes.van.challenger.runningCosts[1]");
  }
}
