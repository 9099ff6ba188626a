package io.tstar.plan;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The plan's years, counted from 0. The first is the one that holds today. */
record PlanCalendar(LocalDate today, LocalDate start) {
  static final int YEARS = 10;

  static PlanCalendar of(LocalDate today, @Nullable Integer fiscalYearStart) {
    if (fiscalYearStart == null) {
      return new PlanCalendar(today, today);
    }
    LocalDate start = LocalDate.of(today.getYear(), fiscalYearStart, 1);
    return new PlanCalendar(today, start.isAfter(today) ? start.minusYears(1) : start);
  }

  LocalDate firstDay(int year) {
    return start.plusYears(year);
  }

  LocalDate lastDay(int year) {
    return firstDay(year + 1).minusDays(1);
  }

  /** A date in years from the start. Its whole part is the plan's year that holds the date. */
  double timeOf(LocalDate date) {
    int year = date.getYear() - start.getYear();
    year -= firstDay(year).isAfter(date) ? 1 : 0;
    return year + ChronoUnit.DAYS.between(firstDay(year), date) / 366.0;
  }

  LocalDate dateOf(double time) {
    int year = (int) time;
    LocalDate date = firstDay(year).plusDays(Math.round((time - year) * 366));
    return date.isAfter(lastDay(year)) ? lastDay(year) : date;
  }
}
