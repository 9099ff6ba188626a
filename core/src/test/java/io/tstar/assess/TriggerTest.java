package io.tstar.assess;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Incident;
import io.tstar.alert.Status;
import io.tstar.event.AssetEvent;
import io.tstar.rule.Estimate;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggerTest {
  private static final LocalDate START = LocalDate.of(2010, 1, 1);
  private static final LocalDate ALERTED = START.plusYears(6);
  private static final Rulebook RULEBOOK = new Rulebook(Settings.defaults());

  /** The status, so many days after a REPLACE_NOW at six years from a class of 1,000 periods. */
  @ParameterizedTest
  @CsvSource({
    "0, 6.3, 5.9, 1000, true, REPLACE_NOW",
    "0, 9.0, 7.0, 1000, true, KEEP",
    "0, 7.5, 4.0, 1000, true, REPLACE_NOW",
    "0, 9.0, 4.0, 1000, true, KEEP",
    "0, 9.0, 7.0, 1000, false, REPLACE_NOW",
    "0, 6.3, 5.9, 2000, true, KEEP",
    "0, 5.5, 5.0, 2000, true, REPLACE_NOW",
    "300, 7.0, 6.5, 1200, true, REPLACE_NOW"
  })
  void anAlertClearsOnlyOnClearNewsOrWhenItsClassWasHalfLearned(
      int days, double optimalAge, double low, long volume, boolean steady, Status expected) {
    Asset asset = new Asset(new AssetState("V1"), new Desk(""), RULEBOOK);
    asset.book(AssetEvent.Registered.of("V1", START, BigDecimal.TEN, null));
    asset.book(AssetEvent.Metered.of("V1", ALERTED.plusDays(days), 1));
    asset.state.incident = Incident.NONE.after(Incident.Signal.DUE, ALERTED);
    asset.state.volumeAtAlert = 1_000;
    asset.state.estimate = new Estimate.OptimalAge(optimalAge);
    asset.state.earliestOptimalAge = low;
    Lesson lesson = new Lesson(RULEBOOK.untaught("van").rule(), 0, volume, steady);
    assertThat(Trigger.next(asset.state, asset.settings(), lesson).status()).isEqualTo(expected);
  }
}
