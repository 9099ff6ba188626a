package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.rule.Estimate;
import io.tstar.rule.Market;
import io.tstar.settings.ClassSettings;
import org.jspecify.annotations.Nullable;

/**
 * The age at which to plan a replacement, with its ground. Costs and the user's policy decide,
 * whichever comes first. Where neither gives an age, the fleet's habit does, or else the type's
 * usual life; those two are for planning only and raise no alert.
 */
record PlannedAge(double years, String because) {
  static final String COST = "cost";
  static final String POLICY = "policy";
  static final String HABIT = "habit";
  static final String TYPE = "type";

  /** An asset that was bought near the end of its type's usual life is still kept a while. */
  private static final double LEAST_USUAL_YEARS = 2;

  /** For the asset itself, which is now {@code age} years old. */
  static PlannedAge of(AssetState state, double age, ClassSettings settings, Market market) {
    Double best = null;
    if (state.estimate instanceof Estimate.OptimalAge optimal) {
      best = optimal.years();
    } else if (state.estimate instanceof Estimate.ByCondition condition && condition.replace()) {
      best = age;
    }
    return given(best, state, settings, market);
  }

  /** For the asset or its successor, whose costs are lowest at {@code bestYears} or at no age. */
  static PlannedAge given(
      @Nullable Double bestYears, AssetState state, ClassSettings settings, Market market) {
    Double limit = PolicyLimit.age(state, settings);
    if (limit != null && (bestYears == null || limit <= bestYears)) {
      return new PlannedAge(limit, POLICY);
    }
    if (bestYears != null) {
      return new PlannedAge(bestYears, COST);
    }
    Double habit = market.habitYears();
    if (habit != null) {
      return new PlannedAge(habit, HABIT);
    }
    double ageWhenBought =
        state.registration == null
            ? 0
            : requireNonNullElse(state.registration.ageAtPurchaseYears(), 0.0);
    return new PlannedAge(
        Math.max(LEAST_USUAL_YEARS, settings.assetType().usualLifeYears() - ageWhenBought), TYPE);
  }

  boolean raisesAlerts() {
    return because.equals(COST) || because.equals(POLICY);
  }
}
