package io.tstar.replay;

import java.time.LocalDate;

/** Walks one asset's events in date order. */
final class Timeline {
  private final EventSpool spool;
  private final long[] places;

  private int next;
  private LocalDate day = LocalDate.MIN;

  Timeline(EventSpool spool, long[] places) {
    this.spool = spool;
    this.places = places;
  }

  boolean hasNext() {
    return next < places.length;
  }

  SpoolCodec.Spooled next() {
    day = EventSpool.dayOf(places[next]);
    return spool.read(places[next++]);
  }

  /** The day of the event last given. */
  LocalDate day() {
    return day;
  }

  /** Whether that event was its day's last. */
  boolean endsDay() {
    return !hasNext() || !EventSpool.onSameDay(places[next - 1], places[next]);
  }
}
