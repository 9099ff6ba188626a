package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.Days;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The last few days that have events, with how many each has, so that the clock can go back when
 * the latest cost is voided or redated.
 */
final class LatestDays {
  private static final int KEPT = 4;

  private final int[] days = new int[KEPT + 1];
  private final long[] counts = new long[KEPT + 1];
  private int size;
  private boolean forgotSome;

  /** The first of {@link #days} as a date, or null until it is asked for. */
  private @Nullable LocalDate latest;

  @Nullable LocalDate latest() {
    if (latest == null && size > 0) {
      latest = Days.date(days[0]);
    }
    return latest;
  }

  void add(LocalDate date) {
    int day = (int) date.toEpochDay();
    int at = find(day);
    if (at < size && days[at] == day) {
      counts[at]++;
    } else if (at < size || !forgotSome) {
      System.arraycopy(days, at, days, at + 1, size - at);
      System.arraycopy(counts, at, counts, at + 1, size - at);
      days[at] = day;
      counts[at] = 1;
      latest = at == 0 ? date : latest;
      forgotSome |= size == KEPT;
      size = Math.min(KEPT, size + 1);
    }
  }

  /** Removes one event's day; false if the latest day must be found again from the ledger. */
  boolean remove(LocalDate date) {
    int day = (int) date.toEpochDay();
    int at = find(day);
    if (at < size && days[at] == day && --counts[at] == 0) {
      size--;
      latest = null;
      System.arraycopy(days, at + 1, days, at, size - at);
      System.arraycopy(counts, at + 1, counts, at, size - at);
    }
    return size > 0 || !forgotSome;
  }

  private int find(int day) {
    int at = 0;
    while (at < size && days[at] > day) {
      at++;
    }
    return at;
  }

  void writeTo(BinaryWriter out) {
    out.flag(forgotSome).count(size);
    for (int i = 0; i < size; i++) {
      out.whole(i == 0 ? days[0] : days[i] - days[i - 1]).count(counts[i]);
    }
  }

  void readFrom(BinaryReader in) {
    forgotSome = in.flag();
    size = in.below(KEPT + 1);
    for (int i = 0; i < size; i++) {
      days[i] = in.day() + (i == 0 ? 0 : days[i - 1]);
      counts[i] = in.count();
    }
  }
}
