package io.tstar.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tstar.assess.Assessment;
import io.tstar.assess.Summary;
import io.tstar.classes.ClassReview.Economics;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Vans of 20,000 with no resale value and upkeep of 1,000 t a year at age t. Selling at T costs
 * 20,000 / T + 500 T a year, which is least at 6.32 years, where it is 6,325.
 */
class ClassReviewTest {
  private static final LocalDate TODAY = LocalDate.of(2026, 6, 30);
  private static final String NO_RESALE = "defaults: {resale: {method: none}%s}";

  private final List<Event> events = new ArrayList<>();
  private List<Assessment> assessments;

  @Test
  void findsTheTextbookCycleAndAgreesWithTheAssessments() {
    addVans(ClassReviewTest::rising);
    ClassReview review = review(NO_RESALE.formatted(""));
    Economics costs = review.economics();

    assertThat(costs.best().ageYears()).isCloseTo(6.32, within(0.2));
    assertThat(costs.best().costPerYear()).isCloseTo(6_325, withinPercentage(2));
    assertThat(costs.best().lostValue()).isCloseTo(20_000 / costs.best().ageYears(), within(1.0));
    assertThat(costs.best().meter()).isCloseTo(126_500, withinPercentage(3));
    assertThat(costs.best().costPerUnit()).isCloseTo(0.316, withinPercentage(2));
    assertThat(costs.nearBestFrom().ageYears()).isCloseTo(5.18, within(0.2));
    assertThat(costs.nearBestTo().ageYears()).isCloseTo(7.72, within(0.25));
    assertThat(costs.upkeepBands())
        .filteredOn(band -> band.ageYears() > 1)
        .allSatisfy(
            band ->
                assertThat(band.perYear()).isCloseTo(1_000 * band.ageYears(), withinPercentage(4)));
    assertThat(assessments)
        .allSatisfy(
            van ->
                assertThat(van.optimalAgeYears()).isCloseTo(costs.best().ageYears(), within(0.15)));
    assertThat(review.practice().ground()).isEqualTo("type");
    assertThat(costs.change()).isNull();
  }

  @Test
  void pricesAShortPolicyAndTheDowntimeThatWouldJustifyIt() {
    addVans(ClassReviewTest::rising);
    Economics costs = review(NO_RESALE.formatted(", policy: {maxMeter: 80000}")).economics();

    assertThat(costs.present().ageYears()).isCloseTo(4, within(0.02));
    assertThat(costs.change().savingPerYear()).isCloseTo(10 * 675, withinPercentage(10));
    // Four years are best when upkeep is 2,500 t, and a day off the road comes with each 500 of it.
    assertThat(costs.downtime().timesUpkeep()).isCloseTo(1.5, within(0.15));
    assertThat(costs.downtime().perDay()).isCloseTo(750, withinPercentage(10));

    String priced = ", downtimeCostPerDay: " + costs.downtime().perDay();
    assertThat(review(NO_RESALE.formatted(priced)).economics().best().ageYears())
        .isCloseTo(4, within(0.15));
  }

  @Test
  void inventsNoMinimumForFlatCosts() {
    addVans(age -> 1_200);
    ClassReview review = review("defaults: {policy: {maxAgeYears: 5}}");

    assertThat(review.headline()).isEqualTo("Its costs show no best age");
    assertThat(review.economics().best()).isNull();
    assertThat(review.economics().nearBestFrom()).isNull();
    assertThat(review.economics().change().toYears()).isEqualTo(7);
    assertThat(assessments).allMatch(van -> van.optimalAgeYears() == null);
  }

  @Test
  void salesAloneGiveResaleAndAHabit() {
    LocalDate start = LocalDate.of(2010, 1, 1);
    for (int i = 0; i < 20; i++) {
      events.add(Registered.of("sold" + i, start, BigDecimal.valueOf(20_000), "Van."));
      events.add(
          new Retired("sold" + i, start.plusYears(7), i == 0 ? null : BigDecimal.valueOf(4_000)));
    }
    ClassReview review = review("");

    assertThat(review.economics()).isNull();
    assertThat(review.practice().ground()).isEqualTo("habit");
    assertThat(review.practice().ageYears()).isCloseTo(7, within(0.05));
    assertThat(review.resale().sales()).hasSize(19).allMatch(sale -> sale.value() == 0.2);
    assertThat(review.resale().curve())
        .filteredOn(point -> Math.abs(point.ageYears() - 7) < 0.1)
        .isNotEmpty()
        .allSatisfy(point -> assertThat(point.value()).isCloseTo(0.2, within(0.02)));
  }

  @Test
  void marksOnlyTheVanThatHardlyWorks() {
    addVans(ClassReviewTest::rising);
    addVan("spare", 6, age -> 300 * age, 4_000);

    assertThat(review("").underused())
        .extracting(ClassReview.Underused::asset)
        .containsExactly("spare");
  }

  @Test
  void samplesALargeClassAndCountsAllOfIt() {
    for (int i = 0; i < 1_500; i++) {
      events.add(Registered.of("v" + i, TODAY.minusYears(2), BigDecimal.valueOf(9_000), "van"));
    }
    ClassReview review = review("");

    assertThat(review.inUse()).isEqualTo(1_500);
    assertThat(review.sampled()).isEqualTo(1_000);
    assertThat(review.price()).isEqualTo(9_000);
  }

  private static double rising(double age) {
    return 1_000 * age;
  }

  private void addVans(DoubleUnaryOperator upkeepAtAge) {
    for (int i = 0; i < 10; i++) {
      addVan("van" + i, 3 + i, upkeepAtAge, 20_000);
    }
  }

  private void addVan(String id, int years, DoubleUnaryOperator upkeepAtAge, double kmPerYear) {
    LocalDate start = TODAY.plusDays(1).minusYears(years);
    events.add(Registered.of(id, start, BigDecimal.valueOf(20_000), "van"));
    for (int quarter = 1; quarter <= 4 * years; quarter++) {
      LocalDate end = start.plusMonths(3L * quarter).minusDays(1);
      double bill = upkeepAtAge.applyAsDouble((quarter - 0.5) / 4) / 4;
      events.add(Cost.of(id, "Q" + quarter, end, BigDecimal.valueOf(bill), "repair"));
      events.add(new Downtime(id, "D" + quarter, end, bill / 500, 0));
      events.add(new Metered(id, end, kmPerYear * quarter / 4, false, null, 0));
    }
  }

  private ClassReview review(String settings) {
    try (Replay replay = new Replay(Settings.parse(settings), TODAY, false)) {
      events.forEach(event -> replay.add(event, 0));
      replay.run(new Replay.Listener() {});
      assessments = replay.assessments().toList();
      ClassSample.Builder sample = new ClassSample.Builder("van", null);
      assessments.stream().map(Summary::of).forEach(sample::add);
      return replay.review(sample);
    }
  }
}
