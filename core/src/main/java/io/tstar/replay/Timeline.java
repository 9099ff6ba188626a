package io.tstar.replay;

import java.time.LocalDate;

/** Walks one asset's events in date order. */
final class Timeline {
  private static final int FETCHED_TOGETHER = 128;

  private final EventSpool spool;
  private final long[] places;
  private final byte[][] records;
  private int next;

  Timeline(EventSpool spool, long[] places) {
    this.spool = spool;
    this.places = places;
    records = new byte[Math.min(FETCHED_TOGETHER, places.length)][];
  }

  boolean hasNext() {
    return next < places.length;
  }

  EventSpool.Spooled next() {
    if (next % FETCHED_TOGETHER == 0) {
      // They lie far apart, and in a tight loop the processor waits for many at once.
      for (int i = 0; i < Math.min(records.length, places.length - next); i++) {
        records[i] = spool.record(places[next + i]);
      }
    }
    return spool.decode(records[next++ % FETCHED_TOGETHER]);
  }

  /** The day of the event last given. */
  LocalDate day() {
    return EventSpool.dayOf(places[next - 1]);
  }

  /** Whether that event was its day's last. */
  boolean endsDay() {
    return !hasNext() || !EventSpool.onSameDay(places[next - 1], places[next]);
  }
}
