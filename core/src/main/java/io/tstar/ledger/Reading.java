package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import org.jspecify.annotations.Nullable;

/** A meter reading, ordered by day, with a new meter's first reading before that day's others. */
record Reading(int day, double value, boolean reset) implements Comparable<Reading> {
  static @Nullable Reading of(@Nullable AssetEvent event) {
    if (event instanceof AssetEvent.Cost cost && cost.meter() != null) {
      return new Reading((int) cost.date().toEpochDay(), cost.meter(), false);
    }
    return event instanceof AssetEvent.Metered e
        ? new Reading((int) e.date().toEpochDay(), e.meter(), e.reset())
        : null;
  }

  @Override
  public int compareTo(Reading other) {
    if (day != other.day) {
      return Integer.compare(day, other.day);
    }
    return reset != other.reset
        ? Boolean.compare(other.reset, reset)
        : Double.compare(value, other.value);
  }
}
