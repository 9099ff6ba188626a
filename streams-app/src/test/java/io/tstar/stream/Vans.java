package io.tstar.stream;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Vans that cost 8,000, and 100 more in each quarter than in the last. Three years suit them. */
final class Vans {
  static final String SETTINGS = "defaults: {resale: {method: none}}";

  private Vans() {}

  static List<Event> van(String id, String assetClass, LocalDate inService, int quarters) {
    List<Event> events = new ArrayList<>();
    events.add(Registered.of(id, inService, BigDecimal.valueOf(8_000), assetClass));
    for (int t = 1; t <= quarters; t++) {
      LocalDate end = inService.plusMonths(3L * t).minusDays(1);
      events.add(Cost.of(id, "Q" + t, end, BigDecimal.valueOf(100L * t), "repair"));
    }
    return events;
  }

  /** A van whose records are up to date on the tests' day. */
  static List<Event> current(String id, int quarters) {
    return van(id, "van", LocalDate.of(2026, 7, 1).minusMonths(3L * quarters), quarters);
  }

  /** Three vans that were sold when long overdue, and "kept", which is overdue now. */
  static List<Event> historyInDateOrder() {
    List<Event> events = new ArrayList<>(current("kept", 24));
    for (int i = 0; i < 3; i++) {
      LocalDate start = LocalDate.of(2012 + 2 * i, 1, 1);
      events.addAll(van("sold" + i, "van", start, 24));
      events.add(new Retired("sold" + i, start.plusYears(6), null));
    }
    events.sort(Comparator.comparing(Event::date));
    return events;
  }
}
