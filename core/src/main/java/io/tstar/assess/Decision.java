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
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an asset's incident moves. It reads the asset's state and changes nothing.
 *
 * <p>Each rule gives a signal, and the most pressing one wins:
 *
 * <ol>
 *   <li>An asset that is not in service has no incident, whatever the other rules say.
 *   <li>By cost: it is due once it is past its optimal age.
 *   <li>By policy: it is due once it is past its class's limit of age or meter.
 *   <li>By quote: it is due while an open quote is above its repair limit.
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
    if (isOutOfService(state)) {
      return state.incident.after(Signal.CLEAR, clock);
    }
    LocalDate date = isHeldByQuote(state) ? later(clock, state.incident.since()) : clock;
    // Rule 4. A quote does not move a stale asset's clock, so its alert takes the quote's date.
    return state.quoteOverLimit != null
        ? state.incident.after(Signal.DUE, later(date, state.quoteOverLimit.date()))
        : state.incident.after(byAge(state, settings, clock), date);
  }

  /**
   * Rules 2 and 3 together. The benefit of the doubt keeps a rule's own alert from flapping. It
   * does not keep up an alert whose quote has ended or whose policy has been lifted.
   */
  private static Signal byAge(AssetState state, ClassSettings settings, LocalDate clock) {
    Signal byCost = byCost(state, settings, clock);
    Signal byPolicy = byPolicy(state, settings, clock);
    Signal signal = byPolicy.compareTo(byCost) < 0 ? byPolicy : byCost;
    boolean policyLifted = state.cause.equals(Alert.BY_POLICY) && byPolicy == Signal.CLEAR;
    if (policyLifted && signal == Signal.UNCLEAR) {
      return Signal.CLEAR;
    }
    return isHeldByQuote(state) && signal != Signal.DUE ? Signal.CLEAR : signal;
  }

  private static boolean isHeldByQuote(AssetState state) {
    return state.incident.isOpen() && state.cause.equals(Alert.BY_QUOTE);
  }

  private static LocalDate later(LocalDate date, @Nullable LocalDate other) {
    return other != null && other.isAfter(date) ? other : date;
  }

  /**
   * The cause of an incident that does not move. Another rule takes over from costs or a policy
   * that no longer hold the alert, and those take over from a quote once the asset is due anyway.
   */
  static String standingCause(AssetState state, ClassSettings settings) {
    if (!state.incident.isOpen()) {
      return state.cause;
    }
    LocalDate clock = requireNonNull(Asset.clock(state, settings, state.tickedTo));
    boolean takenOver =
        switch (state.cause) {
          case Alert.BY_QUOTE -> byAge(state, settings, clock) == Signal.DUE;
          case Alert.BY_POLICY -> byPolicy(state, settings, clock) == Signal.CLEAR;
          default -> byCost(state, settings, clock) == Signal.CLEAR;
        };
    return takenOver ? cause(state, settings) : state.cause;
  }

  /**
   * The quote, if the asset is not due without it. Otherwise whichever of the costs and the policy
   * presses harder or, if they agree, came first.
   */
  static String cause(AssetState state, ClassSettings settings) {
    LocalDate clock = requireNonNull(Asset.clock(state, settings, state.tickedTo));
    if (state.quoteOverLimit != null && byAge(state, settings, clock) != Signal.DUE) {
      return Alert.BY_QUOTE;
    }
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
    return since == null || !state.incident.isOpen() || isHeldByQuote(state)
        ? day
        : Math.max(day, Math.min(since.toEpochDay(), day + settings.staleAfterDays()));
  }
}
