package io.tstar.plan;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the plan needs of an asset. Estimates are floats, so that a million take 64 MB.
 *
 * @param dueAt in years from today
 * @param life how long a successor is kept; infinite when the rule gives no best age
 * @param firstYear the extra cost of the first year of deferral; NaN when the rule gives none
 */
record Candidate(
    String asset,
    @Nullable String name,
    String assetClass,
    double price,
    float resale,
    float successorResale,
    float dueAt,
    float life,
    float firstYear,
    float secondYear,
    float thirdYear) {

  static Candidate of(Summary row, double price, @Nullable NamedSuccessor named, LocalDate today) {
    double resale =
        Math.max(0, Math.min(price, requireNonNullElse(row.resaleAtReplacement(), 0.0)));
    double life = requireNonNullElse(row.optimalAgeYears(), Double.POSITIVE_INFINITY);
    double age = requireNonNullElse(row.ageYears(), 0.0);
    // An overdue asset sells for less than its successor will at the best age.
    double successorResale =
        age > life && resale > 0 ? price * Math.pow(resale / price, life / age) : resale;
    List<Double> late = row.deferralCosts();
    if (late.size() < 3) {
      double flat = Math.max(0, requireNonNullElse(row.costOfWaiting(), Double.NaN));
      late = List.of(flat, 2 * flat, 3 * flat);
    }
    return new Candidate(
        row.asset(),
        row.name(),
        row.assetClass(),
        price,
        (float) resale,
        (float) (named == null ? successorResale : Math.min(price, named.resale())),
        dueAt(row, today),
        (float) (named == null ? Math.max(1, life) : named.life()),
        late.get(0).floatValue(),
        (float) Math.max(0, late.get(1) - late.get(0)),
        (float) Math.max(0, late.get(2) - late.get(1)));
  }

  /**
   * The whole part counts calendar years, so that a date falls in the plan's year that holds it.
   */
  private static float dueAt(Summary row, LocalDate today) {
    LocalDate due = row.replaceBy();
    if (row.status() == Status.REPLACE_NOW || due == null || !due.isAfter(today)) {
      return 0;
    }
    int years = due.getYear() - today.getYear();
    years -= today.plusYears(years).isAfter(due) ? 1 : 0;
    return years + ChronoUnit.DAYS.between(today.plusYears(years), due) / 366f;
  }

  double resale(boolean successor) {
    return successor ? successorResale : resale;
  }

  /**
   * The extra cost of one more year, when already so many late. Past the rule's three years it
   * keeps rising as it did over those. A successor starts from its best age, where it is zero.
   */
  double costOfDeferring(int yearsLate, boolean successor) {
    double rise = Math.max(0, (thirdYear - firstYear) / 2.0);
    if (successor) {
      return rise * (yearsLate + 0.5);
    }
    return switch (yearsLate) {
      case 0 -> firstYear;
      case 1 -> secondYear;
      default -> thirdYear + rise * (yearsLate - 2);
    };
  }
}
