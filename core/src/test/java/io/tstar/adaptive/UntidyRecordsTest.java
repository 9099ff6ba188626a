package io.tstar.adaptive;

import static io.tstar.adaptive.Vans.AGEING;
import static io.tstar.adaptive.Vans.years;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UntidyRecordsTest {
  private static final Vans VANS = new Vans();
  private static final Rule TAUGHT = VANS.taughtBy(VANS.fleet(14, AGEING));
  private static final AssetHistory TIDY = VANS.van(9).fuel().repairs(AGEING).history();

  @Test
  void yearsBeforeTheRecordsAreUnobservedNotFree() {
    assertJudgedAsTidy(TAUGHT, VANS.van(9).fuel().repairs(AGEING).recordedFrom(6), 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fuel", "shell card", "uncategorised"})
  void aFuelCardAddedLaterIsNotAgeing(String category) {
    assertJudgedAsTidy(
        VANS.untaught(),
        VANS.van(9).repairs(AGEING).costing(category, age -> age < 5 ? 0 : 6_000),
        10);
  }

  @Test
  void workshopBillsThatBeginLateAreNotAgeing() {
    Vans.Van van = VANS.van(9).fuel().repairs(age -> age < 6 ? 0 : 1_000 * age);
    assertJudgedAsTidy(TAUGHT, van, 5);
    assertThat(TAUGHT.explain(van.history()).warnings())
        .singleElement()
        .asString()
        .contains("missing");
  }

  @Test
  void fuelAndRepairsMayShareACategory() {
    assertJudgedAsTidy(
        VANS.untaught(), VANS.van(9).costing("misc", age -> 6_000 + 1_000 * age), 10);
  }

  @Test
  void startingToCategoriseBillsIsNotAFallInCosts() {
    Vans.Van van =
        VANS.van(9)
            .costing("uncategorised", age -> age < 5 ? 6_000 + 1_000 * age : 0)
            .costing("fuel", age -> age < 5 ? 0 : 6_000)
            .repairs(age -> age < 5 ? 0 : 1_000 * age);
    assertJudgedAsTidy(VANS.untaught(), van, 10);
  }

  @Test
  void aRefundCancelsItsBill() {
    Vans.Van van = VANS.van(9).fuel().repairs(AGEING).bill(4.1, 9_000).bill(4.9, -9_000);
    assertJudgedAsTidy(TAUGHT, van, 2);
  }

  @Test
  void aVanBoughtUsedIsJudgedByItsAgeSinceNew() {
    DoubleUnaryOperator repairs = age -> 1_000 * (age + 4);
    Vans.Van van = VANS.van(2).priced(22_000).repairs(repairs).driven(age -> 30_000);
    double stated = years(TAUGHT, van.boughtAt(4, 0).history());
    double best = VANS.bestAge(age -> repairs.applyAsDouble(age) * Vans.PRICE / 22_000);
    assertThat(stated).isCloseTo(best, withinPercentage(15));
    assertThat(years(TAUGHT, van.boughtAt(0, 120_000).history())).isEqualTo(stated);
  }

  @Test
  void theCurrencyChangesNothing() {
    AssetHistory inRupiah =
        VANS.van(9).priced(Vans.PRICE * 16_000).repairs(age -> 1.6e7 * age).history();
    assertThat(years(VANS.taughtBy(List.of(inRupiah, inRupiah)), inRupiah))
        .isCloseTo(years(VANS.taughtBy(List.of(TIDY, TIDY)), TIDY), withinPercentage(0.1));
    assertThat(years(TAUGHT, inRupiah)).isCloseTo(years(TAUGHT, TIDY), withinPercentage(0.1));
  }

  @Test
  void oneMistypedPriceOrBillDoesNotMoveTheClass() {
    List<AssetHistory> fleet = new ArrayList<>(VANS.fleet(14, AGEING));
    fleet.add(VANS.van(9).repairs(AGEING).priced(40).history());
    fleet.add(VANS.van(9).repairs(AGEING).bill(3, 1e9).history());
    assertThat(VANS.taughtBy(fleet).movedFrom(TAUGHT)).isLessThan(0.02);
  }

  @Test
  void aCheapVanWithHeavyCostsIsJudgedButAnAbsurdPriceIsQuestioned() {
    AssetHistory cheap = VANS.van(9).costing("misc", age -> 200_000 + 1_000 * age).history();
    assertThat(years(VANS.taughtBy(List.of(cheap)), cheap)).isBetween(3.0, 12.0);
    AssetHistory mistyped = VANS.van(9).repairs(AGEING).priced(40).history();
    assertThat(TAUGHT.estimate(mistyped)).isEqualTo(new Estimate.NeedsData());
    assertThat(TAUGHT.explain(mistyped).reason()).contains("check the price");
  }

  @Test
  void anyHistoryGivesBoundedEvidenceAndFiniteFigures() {
    Random random = new Random(7);
    for (int trial = 0; trial < 400; trial++) {
      String period = List.of("month", "quarter", "year").get(trial % 3);
      Vans vans =
          new Vans(
              "period: " + period,
              "basis: " + (trial % 2 == 0 ? "meter" : "time"),
              "interestRate: " + (trial % 5 == 0 ? 1 : 0));
      double years = 100 * Math.pow(random.nextDouble(), 3);
      double size = Math.pow(10, random.nextDouble(-2, 12));
      double sparse = random.nextDouble();
      DoubleUnaryOperator wild =
          age ->
              random.nextDouble() < sparse
                  ? 0
                  : size * Math.exp(3 * random.nextGaussian()) * random.nextDouble(-0.2, 1);
      AssetHistory van =
          vans.van(years)
              .priced(Math.pow(10, random.nextDouble(-2, 12)))
              .costing("misc", wild)
              .costing("fuel", wild)
              .driven(age -> random.nextDouble() < sparse ? 0 : 30_000)
              .boughtAt(trial % 7 == 0 ? 50 : 0, 0)
              .recordedFrom(trial % 4 == 0 ? years * random.nextDouble() : 0)
              .history();
      long[] evidence = vans.untaught().evidence(van);
      long[] tenMillion =
          Arrays.stream(evidence).map(each -> Math.multiplyExact(each, 10_000_000)).toArray();
      for (Rule rule :
          List.of(
              vans.untaught(),
              vans.untaught().taught(tenMillion),
              vans.taughtBy(List.of(van, TIDY)))) {
        Explanation explanation = rule.explain(van);
        assertThat(explanation.toString()).as("trial %d", trial).doesNotContain("NaN", "Infinity");
        assertThat(rule.movedFrom(TAUGHT)).isFinite();
        if (rule.estimate(van) instanceof Estimate.OptimalAge optimal) {
          assertThat(explanation.lowYears()).isLessThanOrEqualTo(optimal.years());
        }
        Forecast forecast = rule.forecast(van);
        if (forecast != null) {
          assertThat(forecast.excessCost(years, years + 1)).as("trial %d", trial).isFinite();
        }
      }
    }
  }

  private static void assertJudgedAsTidy(Rule rule, Vans.Van van, double percent) {
    assertThat(years(rule, van.history())).isCloseTo(years(rule, TIDY), withinPercentage(percent));
  }
}
