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

class DecisionTest {
  private static final LocalDate START = LocalDate.of(2010, 1, 1);
  private static final LocalDate ALERTED = START.plusYears(6);
  private static final Rulebook RULEBOOK = new Rulebook(Settings.defaults());

  /** The status, so many days after a REPLACE_NOW at six years and a price of 10. */
  @ParameterizedTest
  @CsvSource({
    "0, 6.3, 5.9, 10, REPLACE_NOW",
    "0, 9.0, 7.0, 10, KEEP",
    "0, 7.5, 4.0, 10, REPLACE_NOW",
    "0, 9.0, 4.0, 10, KEEP",
    "0, 6.3, 5.9, 11, KEEP",
    "0, 5.5, 5.0, 11, REPLACE_NOW",
    "300, 7.0, 6.5, 10, REPLACE_NOW"
  })
  void anAlertClearsOnlyOnClearNewsOrWhenItsPriceWasWrong(
      int days, double optimalAge, double low, int priceNow, Status expected) {
    Asset asset = new Asset(new AssetState("V1"), new Desk(""), RULEBOOK);
    asset.book(AssetEvent.Registered.of("V1", START, BigDecimal.TEN, null));
    asset.book(AssetEvent.Metered.of("V1", ALERTED.plusDays(days), 1));
    asset.state.incident = Incident.NONE.after(Incident.Signal.DUE, ALERTED);
    asset.book(AssetEvent.Registered.of("V1", START, BigDecimal.valueOf(priceNow), null));
    asset.state.estimate = new Estimate.OptimalAge(optimalAge);
    asset.state.earliestOptimalAge = low;
    assertThat(Decision.next(asset.state, asset.settings()).status()).isEqualTo(expected);
  }
}
