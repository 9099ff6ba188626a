package io.tstar.assess;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.alert.Incident.Signal;
import io.tstar.alert.Status;
import io.tstar.ledger.PeriodCalendar;
import io.tstar.rule.Estimate;
import io.tstar.settings.ClassSettings;
import java.time.LocalDate;

/** Decides whether an asset's estimate moves its incident. */
final class Trigger {
  /** A class that has grown by this factor since an alert was only half learned at the time. */
  private static final double HALF_LEARNED = 1.1;

  private static final int SAME_MOMENT_DAYS = 14;

  /** No alert stands once the optimal age exceeds this share of the age plus these years. */
  private static final double FARTHEST_SHARE = 1.2;

  private static final double FARTHEST_YEARS = 0.5;

  private Trigger() {}

  /** The incident's next step, which equals the present one when no alert is due. */
  static Incident next(AssetState state, ClassSettings settings, Lesson lesson) {
    LocalDate clock = Asset.clock(state, settings, state.tickedTo);
    if (clock == null) {
      return state.incident.isOpen()
          ? state.incident.after(Signal.CLEAR, requireNonNull(state.incident.since()))
          : state.incident;
    }
    return state.incident.after(signal(state, settings, lesson, clock), clock);
  }

  private static Signal signal(
      AssetState state, ClassSettings settings, Lesson lesson, LocalDate clock) {
    if (state.retirement != null || state.inService() == null) {
      return Signal.CLEAR;
    }
    if (!lesson.steady()) {
      return Signal.UNCLEAR;
    }
    Signal byCost = byCost(state, settings, clock);
    if (byCost != Signal.DUE && wasHalfLearned(state, lesson, clock)) {
      byCost = Signal.CLEAR;
    }
    Signal byPolicy = byPolicy(state, settings, clock);
    return byPolicy.compareTo(byCost) < 0 ? byPolicy : byCost;
  }

  /** Which of the costs and the policy presses harder; if they agree, which came first. */
  static String cause(AssetState state, ClassSettings settings) {
    LocalDate clock = requireNonNull(Asset.clock(state, settings, state.tickedTo));
    int order = byPolicy(state, settings, clock).compareTo(byCost(state, settings, clock));
    Double limit = PolicyLimit.age(state, settings);
    boolean policyFirst =
        limit != null
            && state.estimate instanceof Estimate.OptimalAge optimal
            && limit <= optimal.years();
    return order < 0 || (order == 0 && policyFirst) ? Alert.BY_POLICY : Alert.BY_COST;
  }

  private static Signal byCost(AssetState state, ClassSettings settings, LocalDate clock) {
    if (state.estimate instanceof Estimate.ByCondition condition) {
      return condition.replace() ? Signal.DUE : Signal.CLEAR;
    }
    if (!(state.estimate instanceof Estimate.OptimalAge optimal)) {
      return Signal.CLEAR;
    }
    double age = age(state, settings, clockHeldAtAlert(state, settings, clock));
    double lead = settings.leadTimeMonths() / 12;
    Signal signal = state.incident.signal(optimal.years(), age, lead);
    if (signal == Signal.DUE || signal == Signal.SOON) {
      return signal;
    }
    // On a flat curve the optimal age jumps about, so an alert stands while its interval reaches
    // the age. It never stands against an optimal age that lies far ahead, whatever the interval.
    double farthest = FARTHEST_SHARE * age(state, settings, clock.toEpochDay()) + FARTHEST_YEARS;
    farthest += state.incident.status() == Status.REPLACE_NOW ? 0 : lead;
    boolean mayStillBeDue = state.earliestOptimalAge != null && state.earliestOptimalAge < age;
    return (signal == Signal.UNCLEAR || mayStillBeDue) && optimal.years() <= farthest
        ? Signal.UNCLEAR
        : Signal.CLEAR;
  }

  /** A limit does not wobble, so a REPLACE_NOW that it no longer supports is withdrawn. */
  private static Signal byPolicy(AssetState state, ClassSettings settings, LocalDate clock) {
    double age = age(state, settings, clockHeldAtAlert(state, settings, clock));
    Signal signal = PolicyLimit.signal(state, settings, age);
    return signal != Signal.DUE && state.incident.status() == Status.REPLACE_NOW
        ? Signal.CLEAR
        : signal;
  }

  private static double age(AssetState state, ClassSettings settings, long day) {
    return new PeriodCalendar(requireNonNull(state.inService()), settings.periodMonths())
        .ageOn(day);
  }

  /** Whether the class has grown since the alert by loading history, and not by time passing. */
  private static boolean wasHalfLearned(AssetState state, Lesson lesson, LocalDate clock) {
    LocalDate since = state.incident.since();
    return state.incident.status() == Status.REPLACE_NOW
        && since != null
        && clock.toEpochDay() - since.toEpochDay() <= SAME_MOMENT_DAYS
        && (double) lesson.volume() > HALF_LEARNED * state.volumeAtAlert;
  }

  /** Going stale takes the clock back to the last event. That is no news, and clears nothing. */
  private static long clockHeldAtAlert(AssetState state, ClassSettings settings, LocalDate clock) {
    LocalDate since = state.incident.since();
    long day = clock.toEpochDay();
    return since == null || !state.incident.isOpen()
        ? day
        : Math.max(day, Math.min(since.toEpochDay(), day + settings.staleAfterDays()));
  }
}
