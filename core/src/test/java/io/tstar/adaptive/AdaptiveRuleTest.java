package io.tstar.adaptive;

import static io.tstar.adaptive.Vans.AGEING;
import static io.tstar.adaptive.Vans.years;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveRuleTest {
  private static final Vans VANS = new Vans();
  private static final Rule TAUGHT = VANS.taughtBy(VANS.fleet(14, AGEING));
  private static final double BEST = VANS.bestAge(AGEING);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "period: month",
        "period: quarter",
        "period: year",
        "interestRate: 0.08",
        "resale: {method: none}",
        "resale: {method: straight-line, initialDrop: 0.2, lifeYears: 15}"
      })
  void findsTheTrueBestAgeOfAnOrdinaryVan(String setting) {
    Vans vans = new Vans(setting);
    Rule rule = vans.taughtBy(vans.fleet(14, AGEING));
    assertThat(years(rule, vans.van(6).fuel().repairs(AGEING).history()))
        .isCloseTo(vans.bestAge(AGEING), withinPercentage(12));
  }

  @ParameterizedTest
  @CsvSource({"2.5, 0.35, 0.5, 9000", "45, 0.15, 0.06, 45"})
  void handlesShortAndLongLives(double span, double drop, double loss, double growth) {
    Vans vans = new Vans("resale: {initialDrop: " + drop + ", ratePerYear: " + loss + "}");
    DoubleUnaryOperator repairs = age -> growth * age;
    Rule rule = vans.taughtBy(vans.fleet(span + 1, repairs));
    assertThat(years(rule, vans.van(span / 2).repairs(repairs).history()))
        .isCloseTo(vans.bestAge(repairs), withinPercentage(15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2, 2.75, 3, 5})
  void aCohortOfThousandsDoesNotBendItsCurveAtItsPresentAge(double age) {
    Random random = new Random(1);
    List<AssetHistory> cohort = new ArrayList<>();
    for (int i = 0; i < 5_000; i++) {
      double pace = Math.exp(0.5 * random.nextGaussian() - 0.125);
      DoubleUnaryOperator repairs =
          years -> (260 + 470 * pace * years) * Math.exp(0.4 * random.nextGaussian() - 0.08);
      cohort.add(VANS.van(age).repairs(repairs).history());
    }
    DoubleUnaryOperator usual = years -> 260 + 470 * years;
    Rule rule = VANS.taughtBy(cohort);
    double running =
        rule.forecast(VANS.van(age).repairs(usual).history()).cost(age, age + 1)
            - Vans.PRICE
                * (VANS.settings.resale().share(age) - VANS.settings.resale().share(age + 1));
    assertThat(running).isCloseTo(usual.applyAsDouble(age + 0.5), withinPercentage(15));
  }

  @Test
  void aYoungVanInAKnownClassHasAnOptimalAge() {
    assertThat(years(TAUGHT, VANS.van(0.25).fuel().history()))
        .isCloseTo(BEST, withinPercentage(12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3_000, 8_000, 1e9})
  void oneLargeRepairOnAYoungVanRaisesNoAlert(double amount) {
    for (Vans vans : List.of(VANS, Vans.withNoSettings())) {
      for (double age : new double[] {0.5, 1, 1.5, 2, 3}) {
        AssetHistory van =
            vans.van(age).fuel().repairs(t -> 200 + 300 * t).bill(age - 0.1, amount).history();
        for (Rule rule :
            List.of(vans.untaught(), vans.taughtBy(vans.fleet(14, t -> 200 + 500 * t)))) {
          if (rule.estimate(van) instanceof Estimate.OptimalAge optimal) {
            assertThat(optimal.years()).as("at %s", age).isGreaterThan(age + 1);
          }
        }
      }
    }
  }

  @Test
  void persistentlyHighRepairsAreFlaggedWellBeforeTheClass() {
    AssetHistory lemon = VANS.van(4.5).fuel().repairs(age -> 3_000 * age).history();
    assertThat(years(TAUGHT, lemon)).isLessThan(4.5).isLessThan(0.65 * BEST);
  }

  @Test
  void withoutAgeingThereIsNoMinimum() {
    Rule rule = VANS.taughtBy(VANS.fleet(14, age -> 2_500));
    AssetHistory van = VANS.van(12).fuel().repairs(age -> 2_500).history();
    assertThat(rule.estimate(van)).isEqualTo(new Estimate.NoMinimum());
    assertThat(rule.explain(van).lowYears()).isNull();
  }

  @Test
  void aVanThatAgesInAClassThatDoesNotStillGetsAnOptimalAge() {
    Rule rule = VANS.taughtBy(VANS.fleet(14, age -> 2_500));
    assertThat(years(rule, VANS.van(12).fuel().repairs(age -> 2_000 * age).history()))
        .isLessThan(12);
  }

  @Test
  void needsDataRatherThanTrustThePrior() {
    Estimate needsData = new Estimate.NeedsData();
    assertThat(TAUGHT.estimate(VANS.van(15).history())).isEqualTo(needsData);
    assertThat(TAUGHT.estimate(VANS.van(0).history())).isEqualTo(needsData);
    assertThat(TAUGHT.estimate(VANS.van(5).fuel().priced(0).history())).isEqualTo(needsData);
    assertThat(VANS.untaught().estimate(VANS.van(15).fuel().history())).isEqualTo(needsData);
    AssetHistory glimpsed = VANS.van(15).fuel().repairs(AGEING).recordedFrom(14.5).history();
    assertThat(VANS.untaught().estimate(glimpsed)).isEqualTo(needsData);
    assertThat(VANS.taughtBy(VANS.fleet(2, AGEING)).estimate(glimpsed)).isEqualTo(needsData);
    assertThat(VANS.untaught().explain(glimpsed).reason()).contains("enough workshop bills");
    assertThat(VANS.untaught().forecast(glimpsed)).isNull();
    assertThat(years(TAUGHT, glimpsed)).isCloseTo(BEST, withinPercentage(12));
  }

  @Test
  void aLoneVanIsJudgedAlikeWhetherOrNotItsClassHasHeardOfIt() {
    AssetHistory van = VANS.van(10).fuel().repairs(AGEING).history();
    double untaught = years(VANS.untaught(), van);
    assertThat(untaught).isCloseTo(BEST, withinPercentage(12));
    assertThat(years(VANS.taughtBy(List.of(van)), van)).isEqualTo(untaught);
    assertThat(years(VANS.taughtBy(List.of(van.upTo(38))), van)).isEqualTo(untaught);
    assertThat(years(VANS.taughtBy(VANS.fleet(2, AGEING)), van))
        .isCloseTo(BEST, withinPercentage(15));
  }

  @Test
  void sellingTheCostliestVansDoesNotFlatterTheClass() {
    List<AssetHistory> sold = new ArrayList<>();
    for (AssetHistory van : VANS.fleet(14, AGEING)) {
      double[] repairs = van.costs().get("repair");
      int kept = 0;
      for (double spent = 0; kept < repairs.length && spent < 20_000; kept++) {
        spent += repairs[kept];
      }
      sold.add(van.upTo(kept));
    }
    AssetHistory young = VANS.van(0.25).fuel().history();
    assertThat(years(VANS.taughtBy(sold), young))
        .isCloseTo(years(TAUGHT, young), withinPercentage(8));
  }

  @Test
  void takesTheLowerOfTwoDips() {
    Vans vans =
        new Vans("resale: {method: table, initialDrop: 0.1, values: [0.85, 0.8, 0.4, 0.3, 0.2]}");
    Rule rule = vans.taughtBy(vans.fleet(14, AGEING));
    assertThat(years(rule, vans.van(6).repairs(AGEING).history())).isCloseTo(2, within(0.01));
  }

  @Test
  void theOptimalAgeIsTheForecastsLowestPointAndMovesSmoothly() {
    Vans alike = new Vans("successor: same");
    Rule rule = alike.taughtBy(alike.fleet(14, AGEING));
    double previous = Double.NaN;
    for (int step = 0; step <= 400; step++) {
      double growth = 500 + 5 * step;
      AssetHistory van = VANS.van(6).fuel().repairs(age -> growth * age).history();
      double best = years(rule, van);
      Forecast forecast = requireNonNull(rule.forecast(van));
      for (double age = 0.25; age < 70; age *= 1.05) {
        assertThat(forecast.averageCost(age)).isGreaterThan(forecast.averageCost(best) - 0.001);
      }
      if (step > 0) {
        assertThat(previous - best).isBetween(0.0, 0.05);
      }
      previous = best;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.08})
  void keepingCostsNothingExtraAtTheOptimalAge(double interest) {
    Vans vans = new Vans("interestRate: " + interest);
    Rule rule = vans.taughtBy(vans.fleet(14, AGEING));
    AssetHistory van = vans.van(6).fuel().repairs(AGEING).history();
    Forecast forecast = requireNonNull(rule.forecast(van));
    double best = years(rule, van);
    assertThat(forecast.excessCost(best - 0.05, best + 0.05)).isCloseTo(0, within(1.0));
    assertThat(forecast.excessCost(best + 2, best + 3)).isGreaterThan(500);
  }

  @Test
  void costPerKmShowsTheAgeingThatCostPerYearHides() {
    Vans vans = new Vans("basis: meter");
    DoubleUnaryOperator km = age -> 30_000 * Math.exp(-0.12 * age);
    DoubleUnaryOperator repairs = age -> (0.02 + 0.02 * age) * km.applyAsDouble(age);
    AssetHistory van =
        vans.van(10)
            .repairs(repairs)
            .costing("fuel", age -> 0.2 * km.applyAsDouble(age))
            .costing("insurance", age -> 1_000)
            .driven(km)
            .history();
    Rule rule = vans.taughtBy(Collections.nCopies(50, van));
    double best = vans.bestAge(age -> repairs.applyAsDouble(age) + 1_000, km);
    assertThat(years(rule, van)).isCloseTo(best, withinPercentage(8));
    assertThat(requireNonNull(rule.forecast(van)).perMeterUnit()).isTrue();
    assertThat(rule.explain(van).reason()).contains("per km");
    assertThat(new Vans("basis: time").taughtBy(Collections.nCopies(50, van)).estimate(van))
        .isEqualTo(new Estimate.NoMinimum());
    assertThat(years(VANS.taughtBy(Collections.nCopies(50, van)), van))
        .isCloseTo(best, withinPercentage(8));
  }

  @Test
  void withoutReadingsTheMeterBasisFallsBackToTime() {
    AssetHistory van = VANS.van(8).fuel().repairs(AGEING).history();
    Rule rule = new Vans("basis: meter").untaught();
    assertThat(rule.estimate(van)).isEqualTo(VANS.untaught().estimate(van));
    assertThat(rule.explain(van).warnings()).singleElement().asString().contains("cost per year");
  }

  @Test
  void explainsItselfWithTheFigures() {
    AssetHistory van = VANS.van(6).fuel().repairs(AGEING).history();
    Explanation explanation = TAUGHT.explain(van);
    // (40,000 - 8,913 + 36,000 + 18,000) / 6, and 1,783 + 6,000 + about 6,500.
    assertThat(explanation.reason())
        .startsWith("It has cost 14,181 a year so far; next year should cost 14,")
        .contains(
            "fuel (6,000)",
            "lost resale value (1,783)",
            "class of 300 assets",
            "Resale is as you set it");
    assertThat(explanation.figures())
        .containsEntry("costPerYear", 14_181.18)
        .containsEntry("classAssetYears", 4_200.0)
        .containsEntry(
            "defaultsUsed", List.of("interestRate", "inflationRate", "downtimeCostPerDay"))
        .containsKeys("nextYearCost", "drivers");
    assertThat((Double) explanation.figures().get("ownHistoryShare")).isBetween(0.4, 0.85);
    assertThat(BEST).isBetween(explanation.lowYears(), explanation.highYears());
  }

  @Test
  void measuresHowFarTheClassHasMoved() {
    Rule dearer = VANS.taughtBy(VANS.fleet(14, age -> 1_500 * age));
    double moved = BEST / VANS.bestAge(age -> 1_500 * age) - 1;
    assertThat(dearer.movedFrom(TAUGHT)).isBetween(0.8 * moved, 2 * moved);
    assertThat(TAUGHT.movedFrom(TAUGHT)).isZero();
    assertThat(TAUGHT.movedFrom(VANS.untaught())).isEqualTo(1);
  }
}
