package io.tstar.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.tuple;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    return row(id, status, due, price, currency, age, late, "cost");
  }

  private static Summary row(
      String id,
      Status status,
      LocalDate due,
      double price,
      String currency,
      double age,
      List<Double> late,
      String ground) {
    return new Summary(
        id,
        null,
        "van",
        status,
        TODAY,
        age,
        4.0,
        due,
        0,
        0,
        null,
        null,
        late,
        price,
        2_000.0,
        currency,
        false,
        List.of(),
        0,
        false,
        null,
        2_000.0,
        due,
        ground,
        4.0,
        2_000.0,
        id.equals("spare"));
  }

  private static Summary plannedBy(String ground, String id, LocalDate due) {
    return row(id, Status.KEEP, due, 10_000, "EUR", 4, List.of(), ground);
  }

  @Test
  void aLittleUsedAssetIsMarkedAndStaysInThePlan() {
    Plan plan =
        plan(within(null), plannedBy("habit", "busy", TODAY), plannedBy("habit", "spare", TODAY));

    assertThat(plan.years().get(0).replaced())
        .extracting(Plan.Item::asset, Plan.Item::considerNotReplacing)
        .containsExactlyInAnyOrder(tuple("busy", false), tuple("spare", true));
    assertThat(plan.notes())
        .contains("Included: 1 asset with little use, marked \"consider not replacing\".");
  }

  private static PlanRequest within(Double budget) {
    return PlanRequest.UNLIMITED.withBudgets(budget == null ? List.of() : List.of(budget));
  }

  private static PlanRequest asking(String... pairs) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      given.put(pairs[i], pairs[i + 1]);
    }
    return PlanRequest.read(given::get, name -> name);
  }

  private static Plan plan(Double budget, Summary... rows) {
    return plan(within(budget), rows);
  }

  private static Plan plan(PlanRequest request, Summary... rows) {
    return new Planner(Stream.of(rows), Settings.defaults(), TODAY).plan(request, 10).plan();
  }

  private static Plan plan(Planner planner, String currency) {
    return planner.plan(PlanRequest.UNLIMITED.inCurrency(currency), 0).plan();
  }

  @Test
  void replacesSuccessorsInTheirTurn() {
    Plan plan = plan(PlanRequest.UNLIMITED, van("a", Status.KEEP, LocalDate.of(2031, 6, 1), 100));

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
    assertThat(
            plan(PlanRequest.UNLIMITED, van("a", Status.KEEP, due, 1)).years().get(year).replaced())
        .extracting(Plan.Item::successor)
        .containsExactly(false);
  }

  @Test
  void anOpenAlertIsDueNowWhateverItsDate() {
    Plan plan = plan(PlanRequest.UNLIMITED, van("a", Status.REPLACE_NOW, TODAY.plusYears(2), 1));

    assertThat(plan.years().get(0).replacements()).isEqualTo(1);
  }

  @Test
  void theDearestToDeferGoesFirstAndTheRestPayForWaiting() {
    Plan plan =
        plan(
            9_000.0,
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
    assertThat(plan.years().get(0).backlog()).isEqualTo(16_000);
    assertThat(plan.years().get(2).replaced().get(0).yearsLate()).isEqualTo(2);
    assertThat(plan.years().get(6).replaced()).extracting(Plan.Item::asset).containsExactly("a");
    assertThat(plan.deferralCost()).isEqualTo(900);
    assertThat(plan.lowerBound()).isBetween(1.0, plan.extraCost());
  }

  @Test
  void buysEarlyInASlackYear() {
    LocalDate due = TODAY.plusYears(2);
    Plan plan = plan(9_000.0, van("a", Status.KEEP, due, 900), van("b", Status.KEEP, due, 900));

    assertThat(plan.years().subList(0, 4))
        .extracting(Plan.Year::replacements)
        .containsExactly(0, 1, 1, 0);
    assertThat(plan.years().get(1).replaced().get(0).timing()).isEqualTo("1 year early");
    assertThat(plan.deferralCost()).isZero();
  }

  @Test
  void eachYearMayHaveItsOwnBudget() {
    Plan plan = plan(asking("budgets", "0,0,9000"), van("a", Status.REPLACE_NOW, TODAY, 100));

    assertThat(plan.years().subList(0, 4))
        .extracting(Plan.Year::budget, Plan.Year::replacements)
        .containsExactly(tuple(0.0, 0), tuple(0.0, 0), tuple(9_000.0, 1), tuple(9_000.0, 0));
    // Two more years take 15% a year from what it sells for.
    assertThat(plan.years().get(2).resale()).isCloseTo(1_445, offset(0.01));
  }

  @Test
  void anAssetWithNoBestAgeIsNotKeptForEver() {
    Plan plan =
        plan(
            9_000.0,
            van("a", Status.REPLACE_NOW, TODAY, 900),
            plannedBy("habit", "b", TODAY.minusYears(1)));

    assertThat(plan.years().get(1).replaced()).hasSize(1);
    assertThat(plan.years().get(9).deferrals()).isZero();
    assertThat(plan.grounds()).isEqualTo(Map.of("cost", 1L, "habit", 1L));
    assertThat(plan.notes()).singleElement().asString().contains("1 asset whose costs do not show");
  }

  @ParameterizedTest
  @CsvSource({"policy", "cost"})
  void whatAPolicyOrAnInspectionCondemnsGoesFirst(String ground) {
    Plan plan =
        plan(9_000.0, van("a", Status.REPLACE_NOW, TODAY, 900), plannedBy(ground, "b", TODAY));

    assertThat(plan.years().get(0).replaced())
        .containsExactly(
            new Plan.Item(
                "b", null, "van", false, 0, 8_000, null, 0, TODAY, ground, 10_000, false));
  }

  @Test
  void amongLikeAssetsTheLongestOverdueGoesFirst() {
    Plan plan =
        plan(
            9_000.0,
            plannedBy("type", "a", TODAY.minusYears(6)),
            plannedBy("type", "b", TODAY.minusYears(11)),
            plannedBy("type", "c", TODAY.minusYears(8)));

    assertThat(plan.years().subList(0, 3))
        .extracting(year -> year.replaced().get(0).asset())
        .containsExactly("b", "c", "a");
  }

  @Test
  void aStaleAssetHasLostValueSinceItsClockStopped() {
    Stream<Summary> fleet = Stream.of(van("a", Status.REPLACE_NOW, TODAY, 1));

    Plan plan = plan(new Planner(fleet, Settings.defaults(), TODAY.plusYears(2)), null);

    assertThat(plan.years().get(0).resale()).isCloseTo(1_445, offset(1.0));
  }

  @Test
  void theLevelBudgetClearsTheBacklogAndATenthLessDoesNot() {
    Random dice = new Random(2);
    Summary[] fleet =
        IntStream.range(0, 200)
            .mapToObj(i -> plannedBy("type", "v" + i, TODAY.plusDays(dice.nextInt(2_400) - 1_200)))
            .toArray(Summary[]::new);

    Plan plan = plan(plan(PlanRequest.UNLIMITED, fleet).levelBudget(), fleet);

    // Each of the last four years must buy a quarter of the fleet, at about 8,000 each.
    assertThat(plan.levelBudget()).isBetween(380_000.0, 440_000.0);
    assertThat(plan.alternatives())
        .extracting(each -> each.leftOverdue() > 0)
        .containsExactly(true, false, false);
    assertThat(plan.alternatives().stream().map(each -> -each.extraCost()).toList()).isSorted();
  }

  @Test
  void theReserveFundNeverRunsDry() {
    Plan plan = plan(asking("reserve", "2000"), van("a", Status.KEEP, TODAY.plusYears(1), 100));

    assertThat(plan.reserve()).isEqualTo(new Plan.Reserve(2_000, 3_000, 2_000, 0));
    assertThat(plan.years().subList(0, 3))
        .extracting(Plan.Year::reserveBalance)
        .containsExactly(5_000.0, 0.0, 3_000.0);
  }

  @Test
  void aBacklogIsPaidIntoTheReserveFundOnce() {
    Plan plan = plan(asking("reserve", "1000"), van("a", Status.REPLACE_NOW, TODAY, 100));

    assertThat(plan.reserve()).isEqualTo(new Plan.Reserve(1_000, 2_000, 2_000, 5_000));
    assertThat(plan.years().subList(0, 5))
        .extracting(Plan.Year::reserveBalance)
        .containsExactly(0.0, 2_000.0, 4_000.0, 6_000.0, 0.0);
  }

  @Test
  void yearsFollowTheFiscalYear() {
    Plan plan =
        plan(asking("fiscalYearStart", "7"), van("a", Status.KEEP, LocalDate.of(2030, 7, 1), 1));

    assertThat(plan.years().get(0).from()).isEqualTo("2029-07-01");
    assertThat(plan.years().get(1).label()).isEqualTo("2030/31");
    assertThat(plan.years().get(1).replacements()).isEqualTo(1);
    assertThat(plan.years().get(5).replaced().get(0).plannedDate()).isEqualTo("2034-07-01");
  }

  @Test
  void aBudgetIsInTheMoneyOfItsYear() {
    Summary van = van("a", Status.KEEP, TODAY.plusYears(2), 900);

    assertThat(plan(asking("inflation", "0.1"), van).years().get(2).netSpend()).isEqualTo(9_680);
    assertThat(plan(asking("inflation", "0.1", "budget", "9000"), van).years().subList(0, 3))
        .extracting(Plan.Year::netSpend)
        .containsExactly(0.0, 8_800.0, 0.0);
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
    assertThat(plan.notes()).singleElement().asString().startsWith("Too dear: 1 asset");
  }

  @Test
  void deferralCostsKeepRisingPastTheRulesThreeYears() {
    assertThat(plan(0.0, van("a", Status.REPLACE_NOW, TODAY, 100)).deferralCost())
        .isEqualTo(100 * 10 * 10);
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
            .plan(PlanRequest.UNLIMITED, 0)
            .plan();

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

    Plan usual = plan(planner, null);
    assertThat(usual.currency()).isEqualTo("USD");
    assertThat(usual.currencies()).containsExactly("EUR", "USD", "none");
    assertThat(usual.years().get(0).netSpend()).isEqualTo(6_000);
    assertThat(usual.notes()).singleElement().asString().contains("2 assets in other currencies");
    assertThat(plan(planner, "eur").years().get(0).netSpend()).isEqualTo(1_000);
    assertThat(plan(planner, "none").years().get(0).netSpend()).isEqualTo(7_000);
    assertThatThrownBy(() -> plan(planner, "GBP")).hasMessageContaining("EUR, USD");
  }

  @Test
  void saysWhatItAssumesAndLeavesOut() {
    Plan plan =
        plan(
            PlanRequest.UNLIMITED,
            overdue("a", 3_000, "EUR", List.of()),
            overdue("b", 3_000, null, List.of()),
            overdue("c", 0, "EUR", List.of()),
            van("d", Status.NEEDS_DATA, null, 0),
            van("e", Status.KEEP, null, 0),
            van("f", Status.RETIRED, TODAY, 0));

    assertThat(plan.assets()).isEqualTo(3);
    assertThat(plan.notes())
        .containsExactly(
            "Left out: 1 asset with too little data for a planned date.",
            "Left out: 1 asset with no replacement date in sight.",
            "Included: 1 asset with no price, at the average of the class.",
            "Included: 1 asset with no stated currency, taken as EUR.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          budget | -1 | budget must be
          budget | NaN | budget must be
          budgets | 5000,-1 | budgets[1] must be
          budgets | 1,250,000 | no thousands separators
          budgets | 1,2,3,4,5,6,7,8,9,10,11 | may list 10 years
          fiscalYearStart | 13 | fiscalYearStart must be a month
          inflation | 3 | 0.03 for 3%
          """)
  void refusesWhatIsImpossible(String name, String value, String complaint) {
    assertThatThrownBy(() -> asking(name, value))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void anEmptyFleetHasAnEmptyPlan() {
    assertThat(plan(5.0).netSpend()).isZero();
  }

  @Test
  void aLargeFleetStaysWithinItsBudgetAndItsListsStayShort() {
    Random dice = new Random(1);
    Stream<Summary> fleet =
        IntStream.range(0, 6_000)
            .mapToObj(
                i ->
                    van(
                        "v" + i,
                        Status.KEEP,
                        TODAY.plusDays(dice.nextInt(1_461)),
                        dice.nextInt(900)));

    Plan plan = new Planner(fleet, Settings.defaults(), TODAY).plan(within(1e7), 5).plan();

    assertThat(plan.years())
        .allSatisfy(
            year -> {
              assertThat(year.netSpend()).isBetween(0.99e7, 1e7);
              assertThat(year.replaced()).hasSize(5);
            });
    assertThat(plan.gap()).isLessThan(0.0025);
    assertThat(plan.levelBudget()).isBetween(1.15e7, 1.3e7);
  }
}
