package io.tstar.assess;

import static java.util.Objects.requireNonNull;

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
    LocalDate inService = state.inService();
    if (state.retirement != null || inService == null) {
      return Signal.CLEAR;
    }
    if (!lesson.steady()) {
      return Signal.UNCLEAR;
    }
    if (state.estimate instanceof Estimate.ByCondition condition) {
      return condition.replace() ? Signal.DUE : Signal.CLEAR;
    }
    double age =
        new PeriodCalendar(inService, settings.periodMonths())
            .ageOn(clockHeldAtAlert(state, settings, clock));
    Signal signal =
        state.estimate instanceof Estimate.OptimalAge optimal
            ? state.incident.signal(optimal.years(), age, settings.leadTimeMonths() / 12)
            : Signal.CLEAR;
    if (signal != Signal.DUE && wasHalfLearned(state, lesson, clock)) {
      return Signal.CLEAR;
    }
    // On a flat curve the optimal age jumps about, so its whole interval must be past the age.
    boolean mayStillBeDue = state.earliestOptimalAge != null && state.earliestOptimalAge < age;
    return signal == Signal.CLEAR && mayStillBeDue ? Signal.UNCLEAR : signal;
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
