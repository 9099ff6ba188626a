package io.tstar.system;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Event;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * The published car, rebuilt from its fitted curve: t* is 11.64 quarters, and the alert is at 12.
 */
final class PaperCar {
  static final String SETTINGS = "defaults: {rule: sequential, resale: {method: none}}";
  static final LocalDate IN_SERVICE = LocalDate.of(2010, 1, 1);
  static final double OPTIMAL_YEARS = 11.643 / 4;

  private static final BigDecimal PRICE = BigDecimal.valueOf(8_000);

  private PaperCar() {}

  /** Its registration, then one cost on the last day of each of its first quarters. */
  static List<Event> events(String asset, int quarters) {
    List<Event> events = new ArrayList<>(List.of(Registered.of(asset, IN_SERVICE, PRICE, "car")));
    BigDecimal spent = PRICE;
    for (int t = 1; t <= quarters; t++) {
      BigDecimal total =
          BigDecimal.valueOf(t * (-1987.5 + 112.3 * t + 10246.8 * Math.pow(t, -0.684)))
              .setScale(2, RoundingMode.HALF_UP);
      events.add(
          Cost.of(
              asset,
              "Q" + t,
              IN_SERVICE.plusMonths(3L * t).minusDays(1),
              total.subtract(spent),
              "repair"));
      spent = total;
    }
    return events;
  }
}
