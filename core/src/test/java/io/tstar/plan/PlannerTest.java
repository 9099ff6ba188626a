package io.tstar.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final LocalDate TODAY = LocalDate.of(2030, 1, 1);

  /** Costs 10,000, sells for 2,000, is best kept 4 years, and its deferral costs rise evenly. */
  private static Summary van(String id, Status status, LocalDate due, double firstYearLate) {
    return asset(
        id,
        status,
        due,
        10_000,
        "EUR",
        4,
        List.of(firstYearLate, 4 * firstYearLate, 9 * firstYearLate));
  }

  private static Summary overdue(String id, double price, String currency, List<Double> late) {
    return asset(id, Status.REPLACE_NOW, TODAY, price, currency, 4, late);
  }

  private static Summary asset(
      String id,
      Status status,
      LocalDate due,
      double price,
      String currency,
      double age,
      List<Double> late) {
    return new Summary(
        id, null, "van", status, TODAY, age, 4.0, due, 0, 0, null, null, late, price, 2_000.0,
        currency, false, List.of(), 0, false, null, null, due, "cost", 4.0, 2_000.0);
  }

  private static Plan plan(Double budget, Summary... rows) {
    return new Planner(Stream.of(rows), Settings.defaults(), TODAY).plan(null, budget, 10);
  }

  @Test
  void replacesSuccessorsInTheirTurn() {
    Plan plan = plan(null, van("a", Status.KEEP, LocalDate.of(2031, 6, 1), 100));

    assertThat(plan.years())
        .extracting(Plan.Year::replacements)
        .containsExactly(0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
    assertThat(plan.netSpend()).isEqualTo(24_000);
    assertThat(plan.years().get(1).replaced().get(0).successor()).isFalse();
    assertThat(plan.years().get(5).replaced().get(0).successor()).isTrue();
    assertThat(plan.years().get(1).label()).isEqualTo("2031");
  }

  @ParameterizedTest
  @CsvSource({
    "2020-01-01,0",
    "2030-12-31,0",
    "2031-01-01,1",
    "2032-12-31,2",
    "2033-01-01,3",
    "2039-12-31,9"
  })
  void putsADateInTheYearThatHoldsIt(LocalDate due, int year) {
    assertThat(plan(null, van("a", Status.KEEP, due, 1)).years().get(year).replaced())
        .extracting(Plan.Item::successor)
        .containsExactly(false);
  }

  @Test
  void anOpenAlertIsDueNowWhateverItsDate() {
    Plan plan = plan(null, van("a", Status.REPLACE_NOW, TODAY.plusYears(2), 1));

    assertThat(plan.years().get(0).replacements()).isEqualTo(1);
  }

  @Test
  void theDearestToDeferGoesFirstAndTheRestPayForWaiting() {
    Plan plan =
        plan(
            8_000.0,
            van("a", Status.REPLACE_NOW, TODAY, 100),
            van("b", Status.REPLACE_NOW, TODAY, 900),
            van("c", Status.REPLACE_NOW, TODAY, 500));

    assertThat(plan.years().subList(0, 3))
        .extracting(year -> year.replaced().get(0).asset())
        .containsExactly("b", "c", "a");
    assertThat(plan.years().subList(0, 3))
        .extracting(Plan.Year::deferralCost)
        .containsExactly(600.0, 300.0, 0.0);
    assertThat(plan.years().get(0).unlimitedSpend()).isEqualTo(24_000);
    assertThat(plan.years().get(2).replaced().get(0).yearsLate()).isEqualTo(2);
    assertThat(plan.years().get(6).replaced()).extracting(Plan.Item::asset).containsExactly("a");
    assertThat(plan.deferralCost()).isEqualTo(900);
  }

  @Test
  void passesOverWhatDoesNotFitAndSaysSo() {
    Plan plan =
        plan(
            9_000.0,
            overdue("bus", 90_000, "EUR", List.of(9e4, 18e4, 27e4)),
            van("van", Status.REPLACE_NOW, TODAY, 1));

    assertThat(plan.years().get(0).replaced()).extracting(Plan.Item::asset).containsExactly("van");
    assertThat(plan.years().get(9).deferred()).extracting(Plan.Item::asset).containsExactly("bus");
    assertThat(plan.notes()).singleElement().asString().startsWith("Never replaced: 1 asset");
  }

  @Test
  void deferralCostsKeepRisingPastTheRulesThreeYears() {
    assertThat(plan(0.0, van("a", Status.REPLACE_NOW, TODAY, 100)).deferralCost())
        .isEqualTo(100 * 10 * 10);
  }

  @Test
  void anAssetWithNoCostOfDeferringGoesFirst() {
    Plan plan =
        plan(
            8_000.0,
            van("a", Status.REPLACE_NOW, TODAY, 900),
            overdue("worn", 10_000, "EUR", List.of()));

    assertThat(plan.years().get(0).replaced())
        .singleElement()
        .isEqualTo(new Plan.Item("worn", null, "van", false, 0, 8_000, null));
  }

  @Test
  void anOverdueAssetsSuccessorSellsForMore() {
    Plan plan = plan(null, asset("a", Status.REPLACE_NOW, TODAY, 8_000, null, 8, List.of()));

    assertThat(plan.years().get(0).resale()).isEqualTo(2_000);
    assertThat(plan.years().get(4).resale()).isEqualTo(4_000);
  }

  @Test
  void aNamedSuccessorBringsItsOwnPriceAndLife() {
    Settings settings =
        Settings.parse(
            """
            classes:
              van:
                rule: challenger
                challenger:
                  capacity: 2
                  price: 30000
                  runningCosts: [0, 0, 0, 50000]
                  resaleValues: [20000, 15000, 12000, 0]
            """);

    Plan plan =
        new Planner(Stream.of(van("a", Status.REPLACE_NOW, TODAY, 1)), settings, TODAY)
            .plan(null, null, 0);

    assertThat(plan.years().subList(0, 5))
        .extracting(Plan.Year::netSpend)
        .containsExactly(13_000.0, 0.0, 0.0, 9_000.0, 0.0);
  }

  @Test
  void keepsCurrenciesApart() {
    Planner planner =
        new Planner(
            Stream.of(
                overdue("a", 3_000, "EUR", List.of()),
                overdue("b", 5_000, "USD", List.of()),
                overdue("c", 5_000, "USD", List.of()),
                overdue("d", 9_000, null, List.of())),
            Settings.defaults(),
            TODAY);

    Plan usual = planner.plan(null, null, 0);
    assertThat(usual.currency()).isEqualTo("USD");
    assertThat(usual.currencies()).containsExactly("EUR", "USD", "none");
    assertThat(usual.years().get(0).netSpend()).isEqualTo(6_000);
    assertThat(usual.notes()).singleElement().asString().contains("2 assets in other currencies");
    assertThat(planner.plan("eur", null, 0).years().get(0).netSpend()).isEqualTo(1_000);
    assertThat(planner.plan("none", null, 0).years().get(0).netSpend()).isEqualTo(7_000);
    assertThatThrownBy(() -> planner.plan("GBP", null, 0)).hasMessageContaining("EUR, USD");
  }

  @Test
  void saysWhatItAssumesAndLeavesOut() {
    Plan plan =
        plan(
            null,
            overdue("a", 3_000, "EUR", List.of()),
            overdue("b", 3_000, null, List.of()),
            overdue("c", 0, "EUR", List.of()),
            van("d", Status.NEEDS_DATA, null, 0),
            van("e", Status.KEEP, null, 0),
            van("f", Status.RETIRED, TODAY, 0));

    assertThat(plan.assets()).isEqualTo(2);
    assertThat(plan.notes())
        .containsExactly(
            "Left out: 1 asset with too little data for a decision.",
            "Left out: 1 asset with no replacement date in sight.",
            "Left out: 1 asset with no price for a successor.",
            "Included: 1 asset with no stated currency, taken as EUR.");
  }

  @Test
  void refusesABudgetThatIsNoAmount() {
    assertThatThrownBy(() -> plan(-1.0)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> plan(Double.NaN)).isInstanceOf(BadInputException.class);
    assertThat(plan(5.0).netSpend()).isZero();
  }

  @Test
  void aLargeFleetStaysWithinItsBudgetAndItsListsStayShort() {
    Random dice = new Random(1);
    Stream<Summary> fleet =
        IntStream.range(0, 100_000)
            .mapToObj(
                i ->
                    van(
                        "v" + i,
                        Status.KEEP,
                        TODAY.plusDays(dice.nextInt(1_461)),
                        dice.nextInt(900)));

    Plan plan = new Planner(fleet, Settings.defaults(), TODAY).plan(null, 1e8, 5);

    assertThat(plan.years())
        .allSatisfy(
            year -> {
              assertThat(year.netSpend()).isEqualTo(1e8);
              assertThat(year.replaced()).hasSize(5);
              assertThat(year.deferred().get(0).costOfDeferring())
                  .isLessThanOrEqualTo(year.replaced().get(4).costOfDeferring());
            });
  }
}
