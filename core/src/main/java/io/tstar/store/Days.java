package io.tstar.store;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Dates from their days since 1970. A fleet's events share few, so each is worked out once. */
public final class Days {
  private static final int REMEMBERED = 1 << 13;

  private record Known(int day, LocalDate date) {}

  /** Threads share it with no lock, which is safe since its entries cannot change. */
  private static final @Nullable Known[] KNOWN = new Known[REMEMBERED];

  private Days() {}

  public static LocalDate date(int day) {
    int slot = day & (REMEMBERED - 1);
    Known known = KNOWN[slot];
    if (known == null || known.day != day) {
      known = new Known(day, LocalDate.ofEpochDay(day));
      KNOWN[slot] = known;
    }
    return known.date;
  }
}
