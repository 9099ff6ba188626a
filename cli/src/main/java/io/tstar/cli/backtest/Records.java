package io.tstar.cli.backtest;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How much of a simulated fleet's records a rule is shown. */
enum Records {
  COMPLETE,
  /** The fleet's first years are missing, and nothing says so. */
  LATE,
  /** No cost has a category, so fuel and accidents are mixed with repairs. */
  UNCATEGORISED;

  static final int YEARS_MISSING = 5;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The event as the rule sees it, or null if it does not. */
  @Nullable Event show(Event event, LocalDate fleetStart) {
    if (this == UNCATEGORISED && event instanceof AssetEvent.Cost e) {
      return new AssetEvent.Cost(
          e.asset(), e.id(), e.date(), e.amount(), null, e.meter(), e.currency(), e.revision());
    }
    boolean kept = event instanceof AssetEvent.Registered || event instanceof AssetEvent.Retired;
    LocalDate date = event.date();
    if (this == LATE && !kept && date != null) {
      return date.isBefore(fleetStart.plusYears(YEARS_MISSING)) ? null : event;
    }
    return event;
  }
}
