package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A meter reading, ordered by day, with a new meter's first reading before that day's others. */
record Reading(int day, double value, boolean reset, boolean secondary)
    implements Comparable<Reading> {
  Reading(int day, double value, boolean reset) {
    this(day, value, reset, false);
  }

  static @Nullable Reading of(@Nullable AssetEvent event) {
    if (event instanceof AssetEvent.Cost cost && cost.meter() != null) {
      return new Reading((int) cost.date().toEpochDay(), cost.meter(), false);
    }
    return event instanceof AssetEvent.Metered e
        ? new Reading((int) e.date().toEpochDay(), e.meter(), e.reset(), e.secondary())
        : null;
  }

  static boolean anySecondary(List<Reading> readings) {
    for (Reading reading : readings) {
      if (reading.secondary) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int compareTo(Reading other) {
    if (day != other.day) {
      return Integer.compare(day, other.day);
    }
    if (reset != other.reset) {
      return Boolean.compare(other.reset, reset);
    }
    int byValue = Double.compare(value, other.value);
    return byValue != 0 ? byValue : Boolean.compare(secondary, other.secondary);
  }
}
