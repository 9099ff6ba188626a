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
    if (state.estimate instanceof Estimate.OptimalAge optimal) {
      PeriodCalendar calendar = new PeriodCalendar(inService, settings.periodMonths());
      double age = calendar.ageOn(clockHeldAtAlert(state, settings, clock));
      Signal signal = state.incident.signal(optimal.years(), age, settings.leadTimeMonths() / 12);
      boolean raisedTooSoon =
          state.incident.status() == Status.REPLACE_NOW
              && (double) lesson.volume() > HALF_LEARNED * state.volumeAtAlert;
      return signal == Signal.UNCLEAR && raisedTooSoon ? Signal.CLEAR : signal;
    }
    return state.estimate instanceof Estimate.ByCondition condition && condition.replace()
        ? Signal.DUE
        : Signal.CLEAR;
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
