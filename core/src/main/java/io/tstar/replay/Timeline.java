package io.tstar.replay;

import java.time.LocalDate;

/** Walks one asset's events in date order. */
final class Timeline {
  private static final int FETCHED_TOGETHER = 128;

  private final EventSpool spool;
  private final long[] places;
  private SpoolCodec.Spooled[] fetched = {};
  private int next;

  Timeline(EventSpool spool, long[] places) {
    this.spool = spool;
    this.places = places;
  }

  boolean hasNext() {
    return next < places.length;
  }

  SpoolCodec.Spooled next() {
    if (next % FETCHED_TOGETHER == 0) {
      fetched = spool.read(places, next, Math.min(places.length, next + FETCHED_TOGETHER));
    }
    return fetched[next++ % FETCHED_TOGETHER];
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
