package io.tstar.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tstar.event.AssetEvent.Metered;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TraccarTest {
  private static final Duration MOMENT = Duration.ofSeconds(2);

  private final FeedDriver driver =
      new FeedDriver(
          "preset: traccar, unit: km, assets: {T9: digger}, units: {digger: h, pickup: mi}");

  @AfterEach
  void close() {
    driver.close();
  }

  private void position(String device, Object time, String attributes) {
    driver.send(
        "{'position':{'fixTime':'%s','attributes':{%s}},'device':{'name':'%s'}}"
            .formatted(time, attributes, device));
  }

  private List<Metered> readingsAfter(Duration time) {
    driver.pass(time);
    return driver.events().stream().map(Metered.class::cast).toList();
  }

  @Test
  void eachAssetGetsItsOwnUnit() {
    for (String device : List.of("van", "pickup", "T9")) {
      position(device, "2025-06-01T10:00:00.000+0000", "'odometer':1609344,'hours':5400000");
    }
    position("bus", "2025-06-01T10:00:00Z", "'odometer':0,'obdOdometer':2500");
    assertThat(readingsAfter(MOMENT))
        .extracting(Metered::asset, Metered::meter, Metered::secondary)
        .containsExactlyInAnyOrder(
            tuple("van", 1609.344, false),
            tuple("pickup", 1000.0, false),
            tuple("digger", 1.5, true),
            tuple("bus", 2.5, false));
  }

  @Test
  void aPositionWithNoOdometerIsSkippedAndAnotherShapeIsRejected() {
    position("van", "2025-06-01T10:00:00Z", "'totalDistance':5000");
    driver.send("{'deviceId':3,'odometer':5000}");
    assertThat(readingsAfter(MOMENT)).isEmpty();
    assertThat(driver.outcomes).containsExactly(Feed.Outcome.SKIPPED, Feed.Outcome.REJECTED);
  }

  @Test
  void aShuffledBacklogGivesEachDaysLastReading() {
    List<Integer> hours = new ArrayList<>(IntStream.range(0, 72).boxed().toList());
    Collections.shuffle(hours, new Random(6));
    Instant start = Instant.parse("2025-06-01T00:30:00Z");
    hours.forEach(
        hour ->
            position("van", start.plusSeconds(3600L * hour), "'odometer':" + (hour + 1) * 1000));
    assertThat(readingsAfter(MOMENT))
        .extracting(Metered::id, Metered::meter)
        .containsExactly(
            tuple("f:2025-06-01", 24.0), tuple("f:2025-06-02", 48.0), tuple("f:2025-06-03", 72.0));
  }

  @Test
  void theLatestDaysReadingComesOnceTheVehicleHasStoodForAnHour() {
    position("van", "2025-06-10T08:00:00Z", "'odometer':1000");
    Metered first = readingsAfter(MOMENT).get(0);
    position("van", "2025-06-10T09:00:00Z", "'odometer':9000");
    position("van", "2025-06-10T08:30:00Z", "'odometer':5000");
    assertThat(readingsAfter(Duration.ofMinutes(59))).isEmpty();
    position("van", "2025-06-10T09:59:00Z", "'odometer':9000");

    List<Metered> last = readingsAfter(Duration.ofMinutes(1));
    assertThat(last)
        .extracting(Metered::id, Metered::meter)
        .containsExactly(tuple(first.id(), 9.0));
    assertThat(last.get(0).revision()).isGreaterThan(first.revision());

    position("van", "2025-06-10T11:00:00Z", "'odometer':9000");
    assertThat(readingsAfter(Duration.ofDays(3))).isEmpty();
  }

  @Test
  void theNextDayClosesTheOneBefore() {
    position("van", "2025-06-09T08:00:00Z", "'odometer':1000");
    assertThat(readingsAfter(MOMENT)).hasSize(1);
    position("van", "2025-06-09T23:59:00Z", "'odometer':9000");
    position("van", "2025-06-10T00:01:00Z", "'odometer':9500");
    assertThat(readingsAfter(MOMENT)).extracting(Metered::meter).containsExactly(9.0, 9.5);
  }
}
