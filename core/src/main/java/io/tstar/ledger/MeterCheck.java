package io.tstar.ledger;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.MeterUnit;
import io.tstar.input.Limits;
import io.tstar.input.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An asset's readings with the implausible set aside, and its use over all its meters. */
public final class MeterCheck {
  private static final int WARNINGS_SHOWN = 3;
  private static final int DAYS_THAT_MAY_READ_ZERO = 31;
  private static final int DAYS_OF_HABIT = 365;

  private final MeterUnit unit;
  private final @Nullable Integer firstDay;
  private final List<Reading> setAside = new ArrayList<>();
  private final List<Reading> useSoFar;
  private @Nullable Double meter;
  private boolean startDoubted;
  private @Nullable Reading lastContradicted;

  MeterCheck(List<Reading> readings, @Nullable Registered registration) {
    unit = unitOf(registration);
    useSoFar = new ArrayList<>(readings.size() + 1);
    LocalDate inService = registration == null ? null : registration.inService();
    Double startMeter = registration == null ? null : registration.startMeter();
    firstDay = inService == null ? null : (int) inService.toEpochDay();
    Reading start =
        firstDay == null ? null : new Reading(firstDay, requireNonNullElse(startMeter, 0.0), false);
    boolean stated = start != null && startMeter != null;
    List<Reading> ofMeter = new ArrayList<>(readings.size() + 1);
    Reading reset = null;
    for (Reading reading : inMeterOrder(readings)) {
      if (!isPossible(reading)) {
        setAside.add(reading);
      } else if (reading.reset()) {
        follow(ofMeter, reset != null ? reset : start, reset != null || stated);
        ofMeter = new ArrayList<>();
        reset = reading;
      } else {
        ofMeter.add(reading);
      }
    }
    follow(ofMeter, reset != null ? reset : start, reset != null || stated);
  }

  public static MeterUnit unitOf(@Nullable Registered registration) {
    return registration == null
        ? MeterUnit.KM
        : requireNonNullElse(registration.meterUnit(), MeterUnit.KM);
  }

  /** The latest accepted reading. */
  public @Nullable Double meter() {
    return meter;
  }

  /** Use since entering service, up to the latest accepted reading. */
  public @Nullable Double usage() {
    // Rounding takes off what subtracting doubles adds: 412.9 - 12.3 is 400.59999999999997.
    return meter == null ? null : Math.round(useSoFar.get(useSoFar.size() - 1).value() * 1e6) / 1e6;
  }

  /** Use at the end of each period: on lines between readings, then at the last year's pace. */
  public double @Nullable [] usageByPeriod(PeriodCalendar calendar, int periods) {
    int dayBeforeService = (int) calendar.start().toEpochDay() - 1;
    List<Reading> points = new ArrayList<>(useSoFar.size() + 1);
    points.add(new Reading(dayBeforeService, 0, false));
    for (Reading point : useSoFar) {
      if (point.day() > dayBeforeService) {
        points.add(point);
      }
    }
    Reading last = points.get(points.size() - 1);
    if (last.value() <= 0) {
      return null;
    }
    int habit = points.size() - 1;
    while (habit > 0 && points.get(habit).day() > last.day() - DAYS_OF_HABIT) {
      habit--;
    }
    double[] usage = new double[periods];
    int next = 1;
    for (int period = 0; period < periods; period++) {
      long day = calendar.firstDayOf(period + 1).toEpochDay() - 1;
      while (next < points.size() && points.get(next).day() <= day) {
        next++;
      }
      Reading from = points.get(next < points.size() ? next - 1 : habit);
      Reading to = next < points.size() ? points.get(next) : last;
      usage[period] =
          from.value() + (to.value() - from.value()) * (day - from.day()) / (to.day() - from.day());
    }
    return usage;
  }

  public List<String> warnings() {
    if (setAside.isEmpty() && !startDoubted && lastContradicted == null) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    List<Reading> newestFirst =
        setAside.stream().distinct().sorted(Comparator.reverseOrder()).toList();
    for (Reading reading : newestFirst.subList(0, Math.min(WARNINGS_SHOWN, newestFirst.size()))) {
      String value =
          reading.value() < 0 || reading.value() > Limits.METER
              ? ""
              : " of "
                  + Words.decimal(reading.value(), reading.value() % 1 == 0 ? 0 : 1)
                  + " "
                  + unit.symbol();
      warnings.add(
          "The meter reading"
              + value
              + " on "
              + LocalDate.ofEpochDay(reading.day())
              + " is implausible and was set aside.");
    }
    if (newestFirst.size() > WARNINGS_SHOWN) {
      warnings.add(
          "Earlier readings were set aside too. If the meter was changed, send its first reading with reset: true.");
    }
    if (lastContradicted != null) {
      warnings.add(
          "A tracker counts %s %s, which does not match the meter, so its readings are set aside. Set its counter to the meter's value."
              .formatted(Words.decimal(lastContradicted.value(), 0), unit.symbol()));
    }
    if (startDoubted) {
      warnings.add(
          "The readings do not fit the meter's start, so use is counted from the first accepted reading.");
    }
    return warnings;
  }

  /** Forms fill a missing odometer with 0, which only a new vehicle or meter can really show. */
  private boolean isPossible(Reading reading) {
    if (reading.value() == 0) {
      return reading.reset()
          || (firstDay != null && reading.day() <= firstDay + DAYS_THAT_MAY_READ_ZERO);
    }
    return reading.value() > 0 && reading.value() <= Limits.METER;
  }

  /** Moves the old meter's readings of the day on which it was changed to before the change. */
  private List<Reading> inMeterOrder(List<Reading> readings) {
    List<Reading> ordered = new ArrayList<>(readings.size());
    int resetAt = -1;
    for (Reading reading : readings) {
      Reading reset = resetAt < 0 ? null : ordered.get(resetAt);
      if (reading.reset()) {
        resetAt = ordered.size();
        ordered.add(reading);
      } else if (reset != null
          && reset.day() == reading.day()
          && !ReadingChain.canFollow(reset, reading, unit.mostPerDay())) {
        ordered.add(resetAt++, reading);
      } else {
        ordered.add(reading);
      }
    }
    return ordered;
  }

  /** Takes out the secondary readings that the meter's own, or its stated start, contradict. */
  private void dropContradicted(List<Reading> readings, @Nullable Reading start, boolean stated) {
    List<Reading> own = new ArrayList<>(start != null && stated ? List.of(start) : List.of());
    readings.stream().filter(reading -> !reading.secondary()).forEach(own::add);
    if (own.isEmpty()) {
      return;
    }
    List<Reading> secondary = readings.stream().filter(Reading::secondary).toList();
    List<Reading> believed = new ReadingChain(own, start, stated, unit.mostPerDay()).believed();
    List<Reading> contradicted =
        SecondaryReadings.contradicted(secondary, believed, unit.mostPerDay());
    readings.removeAll(new HashSet<>(contradicted));
    // A counter that has been set right since needs no warning.
    Reading last = secondary.get(secondary.size() - 1);
    lastContradicted = contradicted.contains(last) ? last : null;
  }

  /** Adds one meter's believable readings to the use so far. */
  private void follow(List<Reading> readings, @Nullable Reading start, boolean stated) {
    if (Reading.anySecondary(readings)) {
      dropContradicted(readings, start, stated);
    }
    if (start != null && stated && (start.reset() || !readings.isEmpty())) {
      readings.add(0, start);
    }
    if (readings.isEmpty()) {
      return;
    }
    List<Reading> chain = new ReadingChain(readings, start, stated, unit.mostPerDay()).believed();
    int next = 0;
    for (int i = 0; chain.size() < readings.size() && i < readings.size(); i++) {
      if (next < chain.size() && readings.get(i).equals(chain.get(next))) {
        next++;
      } else if (i > 0 || !stated) {
        setAside.add(readings.get(i));
      }
    }
    boolean fromStart =
        start != null && ReadingChain.canFollow(start, chain.get(0), unit.mostPerDay());
    startDoubted |= start != null && !fromStart;
    double zero = start != null && fromStart ? start.value() : chain.get(0).value();
    double earlierUse = useSoFar.isEmpty() ? 0 : useSoFar.get(useSoFar.size() - 1).value();
    for (Reading reading : chain) {
      useSoFar.add(new Reading(reading.day(), earlierUse + reading.value() - zero, false));
    }
    meter = chain.get(chain.size() - 1).value();
  }
}
