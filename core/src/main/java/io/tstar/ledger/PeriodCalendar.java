package io.tstar.ledger;

import java.time.LocalDate;

/** Periods of whole calendar months, counted from the day on which an asset entered service. */
public record PeriodCalendar(LocalDate start, int months) {
  public static final double DAYS_PER_YEAR = 365.25;

  /** The period, from 0, that holds this day. Earlier days go in the first. */
  public int periodOf(LocalDate day) {
    int elapsed =
        (day.getYear() - start.getYear()) * 12 + day.getMonthValue() - start.getMonthValue();
    if (day.getDayOfMonth() < start.getDayOfMonth() && day.getDayOfMonth() < day.lengthOfMonth()) {
      elapsed--;
    }
    return Math.max(0, elapsed) / months;
  }

  /** How many periods are closed: one closes when the clock reaches its last day. */
  public int closedBy(LocalDate clock) {
    return periodOf(clock.plusDays(1));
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
