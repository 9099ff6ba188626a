package io.tstar.assess;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static io.tstar.alert.Alert.Type.REPLACE_SOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tstar.alert.Status;
import io.tstar.input.Json;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessorTest {
  private static final LocalDate START = LocalDate.of(2010, 1, 1);

  private final Desk desk = new Desk(Desk.SEQUENTIAL);

  @Test
  void thePapersCarIsDueAtQuarterTwelveAndAlertsOnce() {
    Assessment assessment = desk.paperCar(START, 31).assessment();
    assertThat(assessment.optimalAgeYears() * 4).isCloseTo(11.64, within(0.005));
    assertThat(assessment.status()).isEqualTo(Status.REPLACE_NOW);
    assertThat(assessment.firstAlertDate()).isEqualTo("2012-12-31");
    assertThat(assessment.replaceBy()).isEqualTo("2012-11-29");
    assertThat(assessment.costOfWaiting()).isPositive();
    assertThat(desk.alertTypes()).containsExactly(REPLACE_SOON, REPLACE_NOW);
  }

  @Test
  void aCurveWithNoMinimumGivesNull() {
    desk.register("2010-01-01", 20_000);
    for (int t = 1; t <= 20; t++) {
      desk.cost("Q" + t, START.plusMonths(3L * t).minusDays(1), 900 / t);
    }
    assertThat(desk.assessment().status()).isEqualTo(Status.KEEP);
    assertThat(new String(Json.bytes(desk.assessment()), UTF_8))
        .contains("\"optimalAgeYears\":null")
        .doesNotContain("NaN");
  }

  @Test
  void theTickRaisesAnAlertWithNoNewInvoice() {
    desk.today = LocalDate.of(2012, 11, 1);
    assertThat(desk.paperCar(START, 11).assessment().status()).isEqualTo(Status.REPLACE_SOON);
    desk.today = LocalDate.of(2012, 12, 10);
    assertThat(desk.assessment().firstAlertDate()).isEqualTo(desk.today);
    assertThat(desk.assessment().asOf()).isEqualTo(desk.today);
  }

  @Test
  void goingStaleTakesTheClockBackAndClearsNothing() {
    desk.today = LocalDate.of(2012, 12, 10);
    desk.paperCar(START, 11).assessment();
    desk.today = LocalDate.of(2012, 9, 30).plusDays(179);
    assertThat(desk.assessment().stale()).isFalse();
    desk.today = desk.today.plusDays(1);
    Assessment stale = desk.assessment();
    assertThat(stale.stale()).isTrue();
    assertThat(stale.asOf()).isEqualTo("2012-09-30");
    assertThat(desk.alertTypes()).containsExactly(REPLACE_SOON, REPLACE_NOW);
  }

  @Test
  void retiringClearsTheAlertAndStopsTheClock() {
    desk.paperCar(START, 13)
        .send("'type':'retired','date':'2013-04-15','amount':2100")
        .cost("after", "2013-09-01", 5);
    Assessment assessment = desk.assessment();
    assertThat(assessment.status()).isEqualTo(Status.RETIRED);
    assertThat(assessment.asOf()).isEqualTo("2013-04-15");
    assertThat(assessment.resaleValue()).isEqualTo(2100);
    assertThat(assessment.costCount()).isEqualTo(14);
    assertThat(desk.alertTypes()).containsExactly(REPLACE_SOON, REPLACE_NOW, CLEARED);
  }

  @Test
  void correctingTheBillThatRaisedAnAlertClearsIt() {
    desk.paperCar(START, 7).cost("slip", "2011-09-30", 90_000);
    assertThat(desk.assessment().status()).isEqualTo(Status.REPLACE_NOW);
    Assessment corrected = desk.cost("slip", "2011-09-30", 9).assessment();
    assertThat(corrected.status()).isEqualTo(Status.KEEP);
    assertThat(corrected.firstAlertDate()).isEqualTo("2011-09-30");
    assertThat(desk.alertTypes()).containsExactly(REPLACE_NOW, CLEARED);
  }

  @Test
  void anExcludedCategoryIsBookedButNotFitted() {
    double before = desk.paperCar(START, 9).assessment().optimalAgeYears();
    Assessment after =
        desk.send(
                "'type':'cost','id':'X','date':'2012-02-01','amount':50000,'category':'Collision'")
            .assessment();
    assertThat(after.optimalAgeYears()).isEqualTo(before);
    assertThat(after.totalCost()).isGreaterThan(BigDecimal.valueOf(50_000));
  }

  @Test
  void changedSettingsGiveWhatAFreshStartWould() {
    String yearly = "defaults: {rule: sequential, period: year, inflationRate: 0.03}";
    Assessment before = desk.paperCar(START, 31).assessment();
    desk.use(yearly);
    assertThat(desk.assessment().optimalAgeYears())
        .isEqualTo(new Desk(yearly).paperCar(START, 31).assessment().optimalAgeYears())
        .isNotEqualTo(before.optimalAgeYears());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "method: none | 0",
        "method: declining, initialDrop: 0.2, ratePerYear: 0.5 | 50",
        "method: straight-line, ratePerYear: 0.2 | 200",
        "method: straight-line, lifeYears: 8, floor: 0.2 | 600",
        "method: table, values: [0.8, 0.7, 0.5, 0.35, 0.3] | 350"
      })
  void resaleFollowsItsMethod(String resale, double atFourYears) {
    Desk asset = new Desk("defaults: {resale: {" + resale + "}}").register("2020-01-01", 1_000);
    assertThat(asset.cost("A", "2023-12-31", 1).assessment().resaleValue()).isEqualTo(atFourYears);
  }

  @Test
  void aValuationOverridesTheMethodAndThenFallsAsItWould() {
    Desk asset = new Desk("defaults: {resale: {ratePerYear: 0.5}}").register("2016-01-01", 1_000);
    assertThat(
            asset
                .cost("B", "2019-06-30", 1)
                .send("'type':'valuation','date':'2019-12-31','amount':800")
                .assessment()
                .resaleValue())
        .isEqualTo(800);
    assertThat(asset.cost("A", "2023-12-31", 1).assessment().resaleValue()).isEqualTo(50);
  }

  @Test
  void downtimeCostsItsDailyRateAndInflationLiftsOldBills() {
    Desk asset =
        new Desk("defaults: {rule: sequential, resale: {method: none}, downtimeCostPerDay: 100}");
    asset
        .register("2020-01-01", 1_000)
        .cost("A", "2020-01-01", 500)
        .send("'type':'downtime','date':'2020-12-31','days':2.5");
    assertThat(asset.assessment().costPerYear()).isEqualTo(1_750);
    assertThat(asset.assessment().totalCost()).isEqualByComparingTo("500");
    asset.use(
        "defaults: {rule: sequential, resale: {method: none}, inflationRate: 0.1, moneyYear: 2022}");
    assertThat(asset.assessment().costPerYear())
        .isCloseTo(1_000 * Math.pow(1.1, 2.5) + 500 * Math.pow(1.1, 2.375), within(2.0));
  }

  @Test
  void yearsBeforeTheRecordsBeginAreUnobserved() {
    desk.register("2010-01-01", 30_000);
    for (int month = 0; month < 24; month++) {
      desk.cost("M" + month, LocalDate.of(2012, 2, 15).plusMonths(month), 300);
    }
    assertThat(desk.whatIf(WhatIf.NOTHING).unobservedYears()).isEqualTo(2.25);
    desk.use("defaults: {recordsBegin: 2011-01-01}");
    assertThat(desk.whatIf(WhatIf.NOTHING).unobservedYears()).isEqualTo(1);
  }

  @Test
  void anAcknowledgementHoldsForItsOwnAlertAlone() {
    desk.paperCar(START, 11);
    desk.send(
        "'type':'acknowledge','note':'quotes asked','alert':'" + desk.alerts.get(0).id() + "'");
    assertThat(desk.assessment().note()).isEqualTo("quotes asked");
    assertThat(desk.paperCar(START, 12).assessment().acknowledged()).isFalse();
  }

  @Test
  void aWhatIfChangesTheAnswerAndNothingStored() {
    Assessment real = desk.paperCar(START, 20).assessment();
    AssetDetail dearer = desk.whatIf(new WhatIf(BigDecimal.valueOf(40_000), null, null, null));
    assertThat(dearer.assessment().optimalAgeYears()).isGreaterThan(real.optimalAgeYears() + 1);
    assertThat(
            desk.whatIf(new WhatIf(null, BigDecimal.valueOf(700), null, null))
                .assessment()
                .resaleValue())
        .isEqualTo(700);
    assertThat(desk.whatIf(WhatIf.NOTHING).assessment()).isEqualTo(real);
    assertThat(desk.assessment()).isEqualTo(real);
  }
}
