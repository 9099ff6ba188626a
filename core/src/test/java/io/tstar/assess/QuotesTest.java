package io.tstar.assess;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tstar.alert.Alert;
import io.tstar.alert.Status;
import io.tstar.event.AssetEvent;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotesTest {
  private static final LocalDate TODAY = Desk.TODAY;

  /** Half way to its best age. */
  private final Desk car = carAged(6);

  private final double limit = car.assessment().repairLimit();

  private static Desk carAged(int quarters) {
    return new Desk(Desk.SEQUENTIAL)
        .paperCar(TODAY.plusDays(1).minusMonths(3L * quarters), quarters);
  }

  private static String quote(String id, double amount) {
    return "'type':'quote','id':'" + id + "','date':'" + TODAY + "','amount':" + amount;
  }

  @Test
  void aQuoteWithinTheLimitIsListedAndIsNoCost() {
    Assessment before = car.assessment();
    int refits = car.refits;

    Assessment after = car.send(quote("W", limit)).assessment();

    assertThat(limit).isPositive();
    assertThat(car.alerts).isEmpty();
    assertThat(car.refits).isEqualTo(refits);
    assertThat(after).usingRecursiveComparison().ignoringFields("figures").isEqualTo(before);
    assertThat(after.figures().get("quotes").toString()).contains("id=W", "decision=REPAIR");
  }

  @Test
  void aQuoteAboveTheLimitAlertsOnceAndIsPlannedNow() {
    car.send(quote("W", limit + 500), quote("W", limit + 500));

    assertThat(car.alerts)
        .singleElement()
        .satisfies(
            alert -> {
              assertThat(alert.type()).isEqualTo(REPLACE_NOW);
              assertThat(alert.cause()).isEqualTo(Alert.BY_QUOTE);
              assertThat(alert.reason()).startsWith("Replace now: the quote W for");
              assertThat(alert.replaceBy()).isEqualTo(TODAY);
              assertThat(alert.costOfWaiting()).isCloseTo(500, within(0.01));
            });
    assertThat(car.assessment().plannedDate()).isEqualTo(TODAY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'type':'void','id':'W'
          'type':'cost','id':'W','date':'2026-06-30','amount':1
          'type':'quote','id':'W','date':'2026-06-30','amount':1
          'type':'retired','date':'2026-06-30'
          """)
  void itsAlertClearsWhenItEnds(String ending) {
    car.send(quote("W", limit + 500), ending);

    assertThat(car.alertTypes()).containsExactly(REPLACE_NOW, CLEARED);
    assertThat(car.assessment().plannedDate()).isNotEqualTo(TODAY);
  }

  @Test
  void anAssetThatIsDueAnywayKeepsItsAlert() {
    Desk old = carAged(13);
    List<Alert.Type> before = old.alertTypes();

    old.send(quote("W", 9_000), "'type':'void','id':'W'");

    assertThat(old.alertTypes()).isEqualTo(before).endsWith(REPLACE_NOW);
  }

  @Test
  void anAssetThatIsNearlyDueGoesBackToReplaceSoon() {
    Desk old = carAged(11).send(quote("W", 9_000), "'type':'void','id':'W'");

    assertThat(old.alertTypes()).endsWith(REPLACE_NOW, CLEARED, Alert.Type.REPLACE_SOON);
    assertThat(old.alerts.get(old.alerts.size() - 1).cause()).isEqualTo(Alert.BY_COST);
  }

  @Test
  void whatItFetchesUnrepairedLowersTheLimit() {
    car.send(quote("W", limit - 50) + ",'unrepairedValue':100");

    assertThat(car.alertTypes()).containsExactly(REPLACE_NOW);
  }

  @Test
  void aQuoteThatComesAfterItsBillChangesNothing() {
    Assessment paid = car.cost("W", TODAY, 1).assessment();

    assertThat(car.send(quote("W", 9_000) + ",'revision':3").assessment()).isEqualTo(paid);
    assertThat(car.alerts).isEmpty();
  }

  @Test
  void aReplayAlsoLetsTheBillEndTheQuote() {
    try (Replay replay = new Replay(Settings.defaults(), TODAY, false)) {
      replay.add(AssetEvent.Registered.of("V", TODAY.minusYears(2), BigDecimal.TEN, null), 0);
      replay.add(AssetEvent.Cost.of("V", "paid", TODAY, BigDecimal.ONE, null), 0);
      replay.add(new AssetEvent.Quoted("V", "paid", TODAY, new BigDecimal(9_000), null, 3), 0);
      replay.add(new AssetEvent.Quoted("V", "open", TODAY, new BigDecimal(8_000), null, 0), 0);
      replay.run(new Replay.Listener() {});

      Assessment asset = replay.assessments().findFirst().orElseThrow();
      assertThat(asset.costCount()).isEqualTo(1);
      assertThat(asset.reason()).startsWith("Replace now: the quote open for 8,000");
    }
  }

  @Test
  void aQuoteThatWasNeverClosedLapses() {
    car.send(quote("W", 9_000).replace(TODAY.toString(), TODAY.minusDays(91).toString()));

    assertThat(car.assessment().status()).isEqualTo(Status.KEEP);
  }

  @Test
  void anOlderQuoteIsJudgedOnceNewerOnesHaveEnded() {
    for (int i = 0; i < 20; i++) {
      car.send(quote("A" + i, 1));
    }
    car.send(quote("W", 9_000), "'type':'void','id':'A0'");

    assertThat(car.alertTypes()).containsExactly(REPLACE_NOW);
  }

  @Test
  void anAssetWithNoPriceHasNoLimitToPass() {
    Desk bare = new Desk("{}").send("'type':'asset','inService':'2020-01-01','price':null");

    Assessment asset = bare.send(quote("W", 9_000)).assessment();

    assertThat(bare.alerts).isEmpty();
    assertThat(asset.repairLimit()).isNull();
    assertThat(RepairAdvice.of(asset, 9_000.0, null).answer()).contains("purchase price");
  }

  @Test
  void theAdviceGivesTheDecisionInMoney() {
    RepairAdvice advice = RepairAdvice.of(car.assessment(), limit, 100.0);

    assertThat(advice.decision()).isEqualTo("REPLACE");
    assertThat(advice.saving()).isEqualTo(100);
    assertThat(advice.answer()).startsWith("Do not pay").contains("replacing it saves 100.");
    assertThat(RepairAdvice.of(car.assessment(), limit, null).decision()).isEqualTo("REPAIR");
  }
}
