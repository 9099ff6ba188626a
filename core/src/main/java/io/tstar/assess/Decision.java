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

/**
 * Decides whether an asset's incident moves. It reads the asset's state and changes nothing.
 *
 * <p>Each rule gives a signal, and the most pressing one wins:
 *
 * <ol>
 *   <li>An asset that is not in service has no incident, whatever the other rules say.
 *   <li>By cost: it is due once it is past its optimal age.
 *   <li>By policy: it is due once it is past its class's limit of age or meter.
 * </ol>
 */
final class Decision {
  /** No alert stands once the optimal age exceeds this share of the age plus these years. */
  private static final double FARTHEST_SHARE = 1.2;

  private static final double FARTHEST_YEARS = 0.5;

  private Decision() {}

  /** The incident's next step, which equals the present one when no alert is due. */
  static Incident next(AssetState state, ClassSettings settings) {
    LocalDate clock = Asset.clock(state, settings, state.tickedTo);
    if (clock == null) {
      return state.incident.isOpen()
          ? state.incident.after(Signal.CLEAR, requireNonNull(state.incident.since()))
          : state.incident;
    }
    return state.incident.after(signal(state, settings, clock), clock);
  }

  private static Signal signal(AssetState state, ClassSettings settings, LocalDate clock) {
    if (isOutOfService(state)) {
      return Signal.CLEAR;
    }
    Signal byCost = byCost(state, settings, clock);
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

  /** Rule 1. */
  private static boolean isOutOfService(AssetState state) {
    return state.retirement != null || state.inService() == null;
  }

  /** Rule 2. An estimate wobbles, so an alert is withdrawn only when it has moved clearly away. */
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
    if (state.registrationCorrected) {
      // The alert rested on a wrong price, date or class, so it gets no benefit of the doubt.
      return Signal.CLEAR;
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

  /** Rule 3. A limit does not wobble, so a REPLACE_NOW that it no longer supports is withdrawn. */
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

  /** Going stale takes the clock back to the last event. That is no news, and clears nothing. */
  private static long clockHeldAtAlert(AssetState state, ClassSettings settings, LocalDate clock) {
    LocalDate since = state.incident.since();
    long day = clock.toEpochDay();
    return since == null || !state.incident.isOpen()
        ? day
        : Math.max(day, Math.min(since.toEpochDay(), day + settings.staleAfterDays()));
  }
}
