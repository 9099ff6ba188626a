package io.tstar.ledger;

import java.time.LocalDate;

/** Periods of whole calendar months, counted from the day on which an asset entered service. */
public record PeriodCalendar(LocalDate start, int months) {
  public static final double DAYS_PER_YEAR = 365.25;
  private static final int SHORTEST_MONTH = 28;

  /** The period, from 0, that holds this day. Earlier days go in the first. */
  public int periodOf(LocalDate day) {
    return periodOf(day, day.getDayOfMonth());
  }

  /** How many periods are closed: one closes when the clock reaches its last day. */
  public int closedBy(LocalDate clock) {
    int next = clock.getDayOfMonth() + 1;
    return next <= SHORTEST_MONTH ? periodOf(clock, next) : periodOf(clock.plusDays(1));
  }

  private int periodOf(LocalDate month, int day) {
    int elapsed =
        (month.getYear() - start.getYear()) * 12 + month.getMonthValue() - start.getMonthValue();
    if (day < start.getDayOfMonth() && (day < SHORTEST_MONTH || day < month.lengthOfMonth())) {
      elapsed--;
    }
    return Math.max(0, elapsed) / months;
  }

  public LocalDate firstDayOf(int period) {
    return start.plusMonths((long) period * months);
  }

  /** The age at the end of this day. */
  public double ageOn(long epochDay) {
    return Math.max(0, epochDay - start.toEpochDay() + 1) / DAYS_PER_YEAR;
  }

  /** The first day on which the age exceeds {@code years}. */
  public LocalDate dayPast(double years) {
    return start.plusDays((long) (years * DAYS_PER_YEAR));
  }
}
