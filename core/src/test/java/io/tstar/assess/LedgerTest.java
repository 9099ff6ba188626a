package io.tstar.assess;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Status;
import io.tstar.event.AssetEvent;
import io.tstar.input.Limits;
import io.tstar.ledger.PeriodCalendar;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
  private final Desk desk = new Desk(Desk.SEQUENTIAL);

  private static String cost(String id, int amount, String more) {
    return "'type':'cost','id':'" + id + "','date':'2024-03-01','amount':" + amount + more;
  }

  @Test
  void theHigherRevisionWinsThenTheLaterArrival() {
    desk.send(cost("A", 5000, ""), cost("A", 500, ""), cost("A", 500, ""));
    desk.send(cost("C", 9, ",'revision':2"), cost("C", 8, ",'revision':1"));
    assertThat(desk.assessment().totalCost()).isEqualByComparingTo("509");
    assertThat(desk.assessment().costCount()).isEqualTo(2);
  }

  @Test
  void aVoidFollowsTheSameRuleEvenWhenItComesFirst() {
    desk.send("'type':'void','id':'A','revision':1", cost("A", 70, ""));
    desk.send(
        "'type':'void','id':'B'", cost("B", 5, ""), cost("C", 300, ""), "'type':'void','id':'C'");
    assertThat(desk.assessment().totalCost()).isEqualByComparingTo("5");
  }

  @Test
  void moneyIsExact() {
    for (int i = 0; i < 10; i++) {
      desk.cost("A" + i, "2024-03-01", "0.1");
    }
    desk.cost("big", "2024-03-01", "999999999999.000000001").cost("credit", "2024-03-02", -950);
    assertThat(desk.assessment().totalCost()).isEqualTo(new BigDecimal("999999999050.000000001"));
  }

  @Test
  void costsOfAnUnregisteredAssetAreKept() {
    Assessment assessment = desk.cost("A", "2024-01-05", 10).assessment();
    assertThat(assessment.status()).isEqualTo(Status.NEEDS_DATA);
    assertThat(assessment.missing()).containsExactly("inService", "price");
    assertThat(assessment.reason()).contains("in-service date and purchase price");
    assertThat(desk.register("2023-01-01", 100).assessment().totalCost())
        .isEqualByComparingTo("10");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aForeignCurrencyIsRejectedAndReplacesNothing(boolean registeredFirst) {
    String registration = "'type':'asset','inService':'2023-01-01','price':100,'currency':'eur'";
    if (registeredFirst) {
      desk.send(registration);
    }
    desk.send(cost("A", 10, ",'currency':'EUR'"), cost("A", 99, ",'currency':'USD'"), registration);
    assertThat(desk.assessment().totalCost()).isEqualByComparingTo("10");
    assertThat(desk.rejections).containsExactly("The currency USD differs from the asset's, EUR.");
  }

  @Test
  void mixedCurrenciesOnAnAssetWithNoneGiveAWarning() {
    desk.send(cost("A", 10, ",'currency':'EUR'"), cost("B", 10, ",'currency':'USD'"));
    assertThat(desk.assessment().warnings()).anyMatch(warning -> warning.contains("EUR and USD"));
  }

  @Test
  void theClockGoesBackWhenTheLatestCostsAreVoided() {
    for (int day = 1; day <= 9; day++) {
      desk.cost("D" + day, "2024-01-0" + day, 1);
    }
    for (int day = 9; day > 1; day--) {
      desk.send("'type':'void','id':'D" + day + "'");
      assertThat(desk.assessment().asOf()).isEqualTo(LocalDate.of(2024, 1, day - 1));
    }
  }

  @Test
  void aCategoryPastTheLimitIsRefusedAndTheRestStillCount() {
    for (int i = 0; i <= Limits.CATEGORIES_PER_ASSET; i++) {
      desk.send(cost("A" + i, 1, ",'category':'kind " + i + "'"));
    }
    assertThat(desk.rejections).singleElement().asString().contains("limit of 256 cost categories");
    assertThat(desk.send(cost("B", 1, ",'category':'kind 7'")).assessment().costCount())
        .isEqualTo(257);
  }

  @Test
  void anEventsWorkDoesNotGrowWithTheEventsBeforeIt() {
    desk.register("2020-01-01", 30_000);
    int earlySize = 0;
    for (int i = 0; i < 20_000; i++) {
      LocalDate day = LocalDate.of(2020, 1, 1).plusDays(i / 20 - (i % 50 == 49 ? i / 40 : 0));
      desk.send(
          new AssetEvent.Cost(
              "V1",
              "C" + i,
              day,
              BigDecimal.TEN,
              "fuel",
              (day.toEpochDay() - 18_261) * 100.0,
              null,
              0));
      earlySize = i == 200 ? desk.stateBytes() : earlySize;
    }
    desk.send(
        new AssetEvent.Cost(
            "V1", "C19998", LocalDate.of(2022, 9, 26), BigDecimal.ONE, "fuel", 100_000.0, null, 1));
    assertThat(desk.ledgerScans).isZero();
    assertThat(desk.stateBytes()).isLessThan(earlySize + 40).isLessThan(220);
  }

  @Test
  void aCostInsideTheOpenPeriodCausesNoRefitAndALateOneDoes() {
    desk.paperCar(LocalDate.of(2010, 1, 1), 8).cost("open", "2012-01-10", 5).assessment();
    int refits = desk.refits;
    assertThat(desk.cost("open too", "2012-03-30", 7).assessment().costCount()).isEqualTo(10);
    assertThat(desk.refits).isEqualTo(refits);
    desk.cost("late", "2011-05-05", 7).assessment();
    assertThat(desk.refits).isEqualTo(refits + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "2023-01-31, 1, 2023-02-26, 0", "2023-01-31, 1, 2023-02-27, 1", "2023-01-31, 1, 2023-03-29, 1",
    "2023-01-31, 1, 2023-03-30, 2", "2023-01-01, 3, 2023-03-30, 0", "2023-01-01, 3, 2023-03-31, 1",
    "2020-02-29, 12, 2021-02-27, 1", "2023-01-01, 3, 2019-01-01, 0"
  })
  void aPeriodClosesOnItsLastDay(LocalDate start, int months, LocalDate clock, int closed) {
    assertThat(new PeriodCalendar(start, months).closedBy(clock)).isEqualTo(closed);
  }
}
