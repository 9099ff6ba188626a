package io.tstar.system;

import static io.tstar.system.ApiClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a manager does about an alert is kept. */
class ActionsTest {
  private static final String SETTINGS = "defaults: {rule: sequential, resale: {method: none}}";

  @Test
  void anAcknowledgementASnoozeAndASaleSurviveARestart(@TempDir Path folder) {
    LocalDate until = LocalDate.now(ZoneOffset.UTC).plusDays(90);
    List<Event> kept = PaperCar.events("kept", 14);
    try (TestMonitor monitor = TestMonitor.start(folder, SETTINGS)) {
      monitor.post(kept.subList(0, 14));
      monitor.post(PaperCar.events("sold", 13));
      String alerts = "/api/v1/alerts?order=newest&asset=kept";
      eventually(
          () ->
              assertThat(monitor.get(alerts).at("/items/0/type").asText())
                  .isEqualTo("REPLACE_NOW"));
      monitor.post(
          List.of(
              new AssetEvent.Acknowledged(
                  "kept", monitor.get(alerts).at("/items/0/id").asText(), null),
              new AssetEvent.Snoozed("kept", until, "After the season"),
              new AssetEvent.Retired("sold", LocalDate.of(2013, 5, 1), BigDecimal.valueOf(700))));
      monitor.awaitAsset("kept", asset -> asset.hasNonNull("snoozedUntil"));
      monitor.awaitStatus("sold", "RETIRED");
    }
    try (TestMonitor monitor = TestMonitor.start(folder, SETTINGS)) {
      // New costs have both assessed again, from their stored states.
      monitor.post(kept);
      monitor.post(PaperCar.events("sold", 14));
      JsonNode asset = monitor.awaitAsset("kept", each -> each.get("costCount").asInt() == 14);
      assertThat(asset.get("acknowledged").asBoolean()).isTrue();
      assertThat(asset.get("snoozedUntil").asText()).isEqualTo(until.toString());
      assertThat(asset.get("note").asText()).isEqualTo("After the season");
      JsonNode sold = monitor.awaitAsset("sold", each -> each.get("costCount").asInt() == 14);
      assertThat(sold.get("status").asText()).isEqualTo("RETIRED");
      assertThat(sold.get("resaleValue").asInt()).isEqualTo(700);
    }
  }
}
