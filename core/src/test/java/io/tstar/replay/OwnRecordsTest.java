package io.tstar.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fleet gets from its own records when it sets nothing. */
class OwnRecordsTest {
  private static final LocalDate TODAY = LocalDate.of(2024, 12, 31);

  private final List<AssetEvent> events = new ArrayList<>();
  private double inflation;

  private LocalDate bought(int yearsAgo) {
    return TODAY.plusDays(1).minusYears(yearsAgo);
  }

  /** An amount in today's money as it was booked on this day. */
  private BigDecimal booked(double amount, LocalDate day) {
    double years = (day.toEpochDay() - TODAY.toEpochDay()) / 365.25;
    return BigDecimal.valueOf(Math.round(amount * Math.pow(1 + inflation, years)));
  }

  private void register(String id, String assetClass, int age) {
    events.add(Registered.of(id, bought(age), booked(40_000, bought(age)), assetClass));
  }

  private void sell(String id, int age, int soldAt, double share) {
    LocalDate day = bought(age).plusYears(soldAt).minusDays(1);
    events.add(new Retired(id, day, booked(40_000 * share, day)));
  }

  private void bills(String id, int age, String category, DoubleUnaryOperator perYear) {
    for (int quarter = 0; quarter < 4 * age; quarter++) {
      LocalDate day = bought(age).plusMonths(3L * quarter + 1);
      BigDecimal amount = booked(perYear.applyAsDouble((quarter + 0.5) / 4) / 4, day);
      events.add(Cost.of(id, category + quarter, day, amount, category));
    }
  }

  private void drive(String id, int age, DoubleUnaryOperator kmPerYear) {
    double km = 0;
    for (int year = 0; year < age; year++) {
      km += kmPerYear.applyAsDouble(year + 0.5);
      events.add(Metered.of(id, bought(age).plusYears(year + 1).minusDays(1), Math.rint(km)));
    }
  }

  private Map<String, Assessment> assess(String settings) {
    try (Replay replay = new Replay(Settings.parse(settings), TODAY, true)) {
      events.forEach(event -> replay.add(event, 0));
      replay.run(new Replay.Listener() {});
      return replay.assessments().collect(Collectors.toMap(Assessment::asset, each -> each));
    }
  }

  private static double figure(Assessment of, String name) {
    return ((Number) of.figures().get(name)).doubleValue();
  }

  /** Thirty vans aged 1 to 10, whose repairs grow by 500 a year each year. */
  private void ordinaryVans() {
    for (int i = 0; i < 30; i++) {
      register("V" + i, "van", 1 + i % 10);
      double level = 0.7 + 0.3 * Math.floorDiv(i, 10);
      bills("V" + i, 1 + i % 10, "repair", age -> level * 500 * age);
    }
  }

  @Test
  void resaleAndHabitAreLearnedFromSalesDespiteWrecks() {
    for (int i = 0; i < 40; i++) {
      register("S" + i, "unit 7", 7 + i % 5);
      sell("S" + i, 7 + i % 5, i < 36 ? 6 : 1, i < 36 ? 0.08 : 0.01);
    }
    register("old", "Unit 7.", 6);
    register("new", "UNIT 7", 1);
    Map<String, Assessment> fleet = assess("");
    assertThat(fleet.get("old").resaleValue()).isCloseTo(3_200, withinPercentage(10));
    assertThat(fleet.get("new").resaleValue()).isBetween(15_000.0, 28_000.0);
    assertThat(fleet.get("old").figures()).containsEntry("resaleSource", "sales");
    assertThat(fleet.get("old").reason()).contains("learned from your 40 sales");
    assertThat(fleet.get("new").plannedBecause()).isEqualTo("habit");
    assertThat(fleet.get("new").plannedDate()).isBetween("2029-12-01", "2030-02-01");

    Assessment given = assess("defaults: {resale: {ratePerYear: 0.1}}").get("new");
    assertThat(given.resaleValue()).isCloseTo(36_000, withinPercentage(0.1));
    assertThat(given.figures()).containsEntry("resaleSource", "settings");
  }

  @Test
  void aClassWithNoSalesLeansOnItsTypeAndTheFleet() {
    register("bus", "School buses", 6);
    Assessment alone = assess("").get("bus");
    assertThat(alone.figures()).containsEntry("resaleSource", "type");
    for (int i = 0; i < 30; i++) {
      register("S" + i, "van " + i % 3, 9);
      sell("S" + i, 9, 8, 0.1);
    }
    assertThat(assess("").get("bus").resaleValue()).isLessThan(0.85 * alone.resaleValue());
  }

  @Test
  void risingPricesDoNotPassForAgeing() {
    ordinaryVans();
    double steady = assess("").get("V15").optimalAgeYears();
    events.clear();
    inflation = 0.06;
    ordinaryVans();
    Assessment van = assess("").get("V15");
    assertThat(figure(van, "inflationRate")).isCloseTo(0.06, within(0.006));
    assertThat(van.optimalAgeYears()).isCloseTo(steady, withinPercentage(5));
    assertThat(van.replacementPrice()).isCloseTo(40_000, withinPercentage(4));
    assertThat(figure(van, "nextYearUpkeep")).isCloseTo(500 * 6.5, withinPercentage(10));
    assertThat(figure(assess("defaults: {inflationRate: 0}").get("V15"), "inflationRate")).isZero();
  }

  @Test
  void aFewPurchasesShowNoInflation() {
    inflation = 0.06;
    register("A", "van", 2);
    register("B", "van", 9);
    assertThat(figure(assess("").get("A"), "inflationRate")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "marginal"})
  void aLemonGoesSoonerAndAGoodOneStays(String rule) {
    ordinaryVans();
    Map<String, Assessment> typical = assess("defaults: {rule: %s}".formatted(rule));
    Map<String, Assessment> same = assess("defaults: {rule: %s, successor: same}".formatted(rule));
    assertThat(typical.get("V25").optimalAgeYears())
        .isLessThan(same.get("V25").optimalAgeYears() - 0.5);
    assertThat(typical.get("V15").optimalAgeYears())
        .isCloseTo(same.get("V15").optimalAgeYears(), withinPercentage(6));
    assertThat(typical.get("V5").optimalAgeYears())
        .isGreaterThan(same.get("V5").optimalAgeYears() + 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"meter", "fuel"})
  void hardWorkPassesToTheSuccessorAndPoorQualityDoesNot(String sign) {
    for (int i = 0; i <= 30; i++) {
      double duty = i == 30 ? 1 : Math.pow(3, i % 3 - 1);
      double wear = i == 30 ? 3 : duty;
      register("V" + i, "van", 8);
      bills("V" + i, 8, "repair", age -> wear * (1_500 + 30 * age));
      if (sign.equals("meter")) {
        drive("V" + i, 8, age -> 15_000 * duty);
      } else {
        bills("V" + i, 8, "fuel", age -> 3_000 * duty);
      }
    }
    assertThat(assess("").values())
        .filteredOn(van -> van.status() != Status.KEEP)
        .singleElement()
        .satisfies(lemon -> assertThat(lemon.asset()).isEqualTo("V30"))
        .satisfies(lemon -> assertThat(lemon.optimalAgeYears()).isBetween(3.0, 8.0));
  }

  @Test
  void whereCostsDoNotGrowAYoungVanIsNotSoldForSlightlyHighBills() {
    for (int i = 0; i < 30; i++) {
      double level = 0.6 + 0.4 * (i % 3);
      register("V" + i, "van", 1 + i % 10);
      bills("V" + i, 1 + i % 10, "repair", age -> 1_000 * level);
    }
    register("DEAR", "van", 3);
    bills("DEAR", 3, "repair", age -> 1_900);
    register("LEMON", "van", 3);
    bills("LEMON", 3, "repair", age -> 8_000);
    Map<String, Assessment> fleet = assess("");
    assertThat(fleet.get("DEAR").status()).isEqualTo(Status.KEEP);
    assertThat(figure(fleet.get("DEAR"), "successorLifeYears")).isEqualTo(10);
    assertThat(fleet.get("LEMON").status()).isEqualTo(Status.REPLACE_NOW);
  }

  @Test
  void aVanThatAnotherModelAlwaysBeatsIsNotGivenABestAgeOfMonthsAsTheReason() {
    ordinaryVans();
    Assessment van =
        assess("defaults: {rule: challenger, challenger: {price: 900, runningCosts: [100, 100]}}")
            .get("V15");
    assertThat(van.status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(van.reason())
        .contains("its successor is cheaper from the start", "Switching pays at any age")
        .doesNotContain("best age");
  }

  @Test
  void useThatFallsWithAgeHidesNoAgeing() {
    DoubleUnaryOperator use = age -> Math.exp(-0.12 * age);
    for (int i = 0; i < 24; i++) {
      register("V" + i, "van", 1 + i % 12);
      bills("V" + i, 1 + i % 12, "repair", age -> 900 * age * use.applyAsDouble(age));
      drive("V" + i, 1 + i % 12, age -> 30_000 * use.applyAsDouble(age));
    }
    Assessment van = assess("").get("V9");
    assertThat(figure(van, "useDeclinePerYear")).isCloseTo(0.113, within(0.015));
    assertThat(van.status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(assess("defaults: {basis: time}").get("V9").status()).isEqualTo(Status.KEEP);
  }

  @Test
  void lifeToDateTotalsShowTheSameAgeingAsBills() {
    ordinaryVans();
    double fromBills = assess("").get("V15").optimalAgeYears();
    events.removeIf(event -> event instanceof Cost);
    for (int i = 0; i < 30; i++) {
      int age = 1 + i % 10;
      BigDecimal total = booked((0.7 + 0.3 * Math.floorDiv(i, 10)) * 250 * age * age, TODAY);
      events.add(Cost.of("V" + i, "life", TODAY, total, "repair").since(bought(age)));
    }
    Assessment van = assess("").get("V15");
    assertThat(van.optimalAgeYears()).isCloseTo(fromBills, withinPercentage(15));
    assertThat(figure(van, "nextYearUpkeep")).isCloseTo(500 * 6.5, withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "3, false", "12, false", "12, true", "96, true"})
  void aLoneAssetBelievesItsOwnLongRecord(int monthsApart, boolean totals) {
    register("V", "van", 8);
    for (int month = 0; month < 96; month += monthsApart) {
      LocalDate from = bought(8).plusMonths(month);
      LocalDate to = from.plusMonths(monthsApart).minusDays(1);
      Cost cost = Cost.of("V", "C" + month, to, booked(50.0 * monthsApart, to), "repair");
      events.add(totals ? cost.since(from) : cost);
    }
    Assessment van = assess("").get("V");
    assertThat(figure(van, "nextYearUpkeep")).isCloseTo(600, withinPercentage(20));
    assertThat(van.optimalAgeYears()).isNull();
    assertThat(van.plannedBecause()).isEqualTo("type");
  }

  @Test
  void theReasonNamesTheFactThatWouldMatterMost() {
    ordinaryVans();
    Assessment van = assess("").get("V15");
    assertThat(van.reason())
        .contains("Resale is guessed from the usual curve for vans")
        .contains("Most worth adding: sale prices or a valuation");
  }

  @Test
  void theRepairLimitFallsToHalfTheResaleValueAtTheBestAge() {
    ordinaryVans();
    Map<String, Assessment> fleet = assess("");
    assertThat(fleet.get("V13").repairLimit())
        .isGreaterThan(fleet.get("V13").resaleValue() / 2 + 500);
    assertThat(fleet.get("V29").status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(fleet.get("V29").repairLimit())
        .isCloseTo(fleet.get("V29").resaleValue() / 2, within(0.02));
  }
}
