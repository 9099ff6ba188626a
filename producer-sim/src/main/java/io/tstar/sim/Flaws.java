package io.tstar.sim;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spoils four vehicles' records as real ones are spoilt: no price, silence, a mistyped meter. */
final class Flaws {
  static final Flaws NONE = new Flaws(List.of(), LocalDate.MIN, LocalDate.MIN);

  private static final int UNPRICED = 2;
  private static final int SILENT = 2;
  private static final int MISTYPED = 3;

  private final List<String> assets;
  private final LocalDate silentFrom;
  private final LocalDate mistypedFrom;
  private boolean mistyped;

  private Flaws(List<String> assets, LocalDate silentFrom, LocalDate mistypedFrom) {
    this.assets = assets;
    this.silentFrom = silentFrom;
    this.mistypedFrom = mistypedFrom;
  }

  /** Picks vehicles in mid-life, so that each flaw shows on this day. */
  static Flaws on(LocalDate day, Stream<Truth> vehicles) {
    List<String> assets =
        vehicles
            .filter(truth -> truth.isInService(day) && truth.isInService(day.minusYears(2)))
            .filter(truth -> !truth.isPastBestAge(day))
            .limit(MISTYPED + 1)
            .map(Truth::asset)
            .toList();
    return new Flaws(assets, day.minusDays(260), day.minusDays(120));
  }

  /** The event as it was recorded, or null if it never was. */
  @Nullable Event spoil(Event event, LocalDate today) {
    int which = assets.indexOf(event.subject());
    if (which < 0) {
      return event;
    }
    if (which < UNPRICED && event instanceof AssetEvent.Registered e) {
      return e.withPrice(null);
    }
    if (which == SILENT && today.isAfter(silentFrom) && !(event instanceof AssetEvent.Retired)) {
      return null;
    }
    if (which == MISTYPED
        && !mistyped
        && today.isAfter(mistypedFrom)
        && event instanceof AssetEvent.Cost e
        && e.meter() != null) {
      mistyped = true;
      double extraDigit = e.meter() * 10 + 7;
      return new AssetEvent.Cost(
          e.asset(), e.id(), e.date(), e.amount(), e.category(), extraDigit, e.currency(), 0);
    }
    return event;
  }
}
