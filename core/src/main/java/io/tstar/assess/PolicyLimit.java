package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Incident.Signal;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.ledger.MeterCheck;
import io.tstar.ledger.PeriodCalendar;
import io.tstar.settings.ClassSettings;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Where an asset stands against the age and meter limits of its class's policy. */
final class PolicyLimit {
  /** A forecast meter date must move this far beyond the lead time to withdraw a REPLACE_SOON. */
  private static final double METER_WOBBLE_YEARS = 0.5;

  private static final double FARTHEST_YEARS = 100;

  private PolicyLimit() {}

  /** The age at which the meter passed its limit or, if it has not, is expected to. */
  record Meter(double ageYears, boolean reached) {}

  /** The age at which the first of the limits is reached; null if there is none in sight. */
  static @Nullable Double age(AssetState state, ClassSettings settings) {
    return isByMeter(state, settings) && state.meterLimit != null
        ? Double.valueOf(state.meterLimit.ageYears())
        : settings.policy().maxAgeYears();
  }

  static boolean isByMeter(AssetState state, ClassSettings settings) {
    Double maxAge = settings.policy().maxAgeYears();
    return state.meterLimit != null && (maxAge == null || state.meterLimit.ageYears() < maxAge);
  }

  /** Only a real reading makes an asset due by its meter; a forecast can make it due soon. */
  static Signal signal(AssetState state, ClassSettings settings, double age) {
    Double limit = age(state, settings);
    if (limit == null) {
      return Signal.CLEAR;
    }
    Double maxAge = settings.policy().maxAgeYears();
    if ((maxAge != null && age > maxAge)
        || (state.meterLimit != null && state.meterLimit.reached())) {
      return Signal.DUE;
    }
    double beyondLeadTime = limit - age - settings.leadTimeMonths() / 12;
    if (beyondLeadTime < 0) {
      return Signal.SOON;
    }
    return isByMeter(state, settings) && beyondLeadTime < METER_WOBBLE_YEARS
        ? Signal.UNCLEAR
        : Signal.CLEAR;
  }

  /** Reads the asset's meter against the limit; null with no limit, or no readings to go by. */
  static @Nullable Meter readMeter(Asset asset) {
    AssetState state = asset.state;
    Double maxMeter = asset.settings().policy().maxMeter();
    Registered registration = state.registration;
    if (maxMeter == null || registration == null || registration.inService() == null) {
      return null;
    }
    int periods = state.book.periods();
    PeriodCalendar calendar = asset.calendar();
    MeterCheck check = state.book.totals(periods, true, asset.store).meter(registration);
    double[] usage = check.usageByPeriod(calendar, periods + 1);
    Double used = check.usage();
    Double reading = check.meter();
    LocalDate latest = state.latestDate();
    if (used == null || reading == null || latest == null) {
      return null;
    }
    // After a change of meter, the distance on the old one still counts.
    double total = Math.max(reading, requireNonNullElse(registration.startMeter(), 0.0) + used);
    boolean reached = total >= maxMeter;
    double age = usage == null ? Double.NaN : periodsUntil(usage, maxMeter - (total - used));
    age *= asset.settings().periodYears();
    if (reached) {
      double now = Math.max(0, calendar.ageOn(latest.toEpochDay() - 1));
      return new Meter(age < now ? age : now, true);
    }
    return age < FARTHEST_YEARS ? new Meter(age, false) : null;
  }

  /** When use reaches an amount, going on past the series at the pace of its last period. */
  private static double periodsUntil(double[] usage, double amount) {
    int period = 0;
    while (period < usage.length - 1 && usage[period] < amount) {
      period++;
    }
    double before = period == 0 ? 0 : usage[period - 1];
    return Math.max(0, period + (amount - before) / (usage[period] - before));
  }
}
