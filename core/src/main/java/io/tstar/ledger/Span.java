package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.LocalDate;
import java.util.Comparator;

/**
 * The stretch of an asset's life over which costs of one category built up. Its ends are counted in
 * thousandths of a period since the asset entered service.
 */
record Span(int start, int end, int category) implements Comparable<Span> {
  static final int PARTS = 1000;

  private static final Comparator<Span> ORDER =
      Comparator.comparingInt(Span::start)
          .thenComparingInt(Span::end)
          .thenComparingInt(Span::category);

  /** From the start of one day to the end of another, which lies in a later period. */
  static Span of(LocalDate from, LocalDate to, int category, PeriodCalendar calendar) {
    return new Span(position(from, calendar), position(to.plusDays(1), calendar), category);
  }

  private static int position(LocalDate day, PeriodCalendar calendar) {
    int period = calendar.periodOf(day);
    long first = calendar.firstDayOf(period).toEpochDay();
    long length = calendar.firstDayOf(period + 1).toEpochDay() - first;
    return period * PARTS + (int) (Math.max(0, day.toEpochDay() - first) * PARTS / length);
  }

  @Override
  public int compareTo(Span other) {
    return ORDER.compare(this, other);
  }

  void writeTo(BinaryWriter out) {
    out.count(start).count(end).count(category);
  }

  static Span read(BinaryReader in) {
    int most = PeriodRows.MOST_PERIODS * PARTS;
    Span span = new Span(in.below(most), in.below(most), in.below(Integer.MAX_VALUE));
    if (span.end <= span.start) {
      throw in.damaged();
    }
    return span;
  }
}
