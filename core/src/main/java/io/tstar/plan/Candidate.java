package io.tstar.plan;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the plan knows of an asset and its successors, and what it costs to move a replacement from
 * the year in which it is due. Estimates are floats, so that a million fit in a small heap.
 *
 * <p>An asset that is planned by its costs brings its own costs of deferring. One that is planned
 * by policy, habit or type has none, and if deferring it were free, a tight budget would keep it
 * for ever. But whoever replaces a vehicle at some age believes that something, such as
 * unreliability, grows with age and makes that age the best. So the plan assumes the evenly rising
 * cost that would do so: one that rises each year by 2 x (price - resale) / life^2. The same serves
 * for successors, which have no record yet.
 *
 * @param ground the assessment's {@code plannedBecause}
 * @param plannedDay its planned date, as a day of the epoch
 * @param dueNow whether it is due at once, whatever that date
 * @param underused whether it is marked "consider not replacing", which does not move it
 * @param overdueYears the years since that date, as they count in its assumed cost of ageing
 * @param resale its value when due
 * @param valueKept the share of its value that it keeps from one year to the next
 * @param life how long a successor is kept; infinite when nothing says
 * @param firstYear the extra cost of the first year of deferral; NaN when its costs give none
 */
record Candidate(
    String asset,
    @Nullable String name,
    String assetClass,
    String ground,
    int plannedDay,
    boolean dueNow,
    boolean underused,
    float overdueYears,
    double price,
    float resale,
    float valueKept,
    float successorResale,
    float life,
    float firstYear,
    float secondYear,
    float thirdYear) {

  static final String COST = "cost";

  private static final double USUAL_VALUE_KEPT = 0.85;
  private static final double USUAL_LIFE = 10;

  /**
   * The further share of its net price that is assumed for each year of delay, when a policy or an
   * inspection says to replace. It is several times any usual ageing cost, so these go first.
   */
  private static final double ORDERED = 0.5;

  /** The date on which the row is planned, or null if it has none. */
  static @Nullable LocalDate plannedDate(Summary row, LocalDate today) {
    if (row.plannedDate() != null) {
      return row.plannedDate();
    }
    // An assessment from before planned dates stays in the view until its asset is assessed again.
    return row.replaceBy() == null && row.isDue() ? today : row.replaceBy();
  }

  static Candidate of(
      Summary row,
      LocalDate planned,
      double price,
      @Nullable NamedSuccessor named,
      LocalDate today) {
    String ground = requireNonNullElse(row.plannedBecause(), COST).intern();
    double yearsAhead = ChronoUnit.DAYS.between(today, planned) / 365.25;
    boolean alerted = row.status() == Status.REPLACE_NOW;
    double atPlannedDate = requireNonNullElse(row.resaleAtReplacement(), 0.0);
    double now = requireNonNullElse(row.resaleValue(), atPlannedDate);
    // Both values are as of its clock, which for a stale asset stopped long ago.
    LocalDate asOf = requireNonNullElse(row.asOf(), today);
    double yearsValued = ChronoUnit.DAYS.between(asOf, planned) / 365.25;
    double valueKept =
        yearsValued > 0.25 && now > 0 && atPlannedDate > 0
            ? Math.max(0.5, Math.min(1, Math.pow(atPlannedDate / now, 1 / yearsValued)))
            : USUAL_VALUE_KEPT;
    boolean dueNow = alerted || yearsAhead <= 0;
    double resale =
        dueNow
            ? (yearsAhead > 0 ? now : atPlannedDate)
                * Math.pow(valueKept, yearsSinceValued(asOf, planned, today))
            : atPlannedDate;
    double life =
        row.successorLifeYears() != null
            ? row.successorLifeYears()
            : requireNonNullElse(row.optimalAgeYears(), Double.POSITIVE_INFINITY);
    double successorResale = requireNonNullElse(row.successorResale(), atPlannedDate);

    List<Double> late = row.deferralCosts();
    if (!ground.equals(COST)) {
      late = List.of(Double.NaN, Double.NaN, Double.NaN);
    } else if (late.size() < 3) {
      double flat = Math.max(0, requireNonNullElse(row.costOfWaiting(), Double.NaN));
      late = List.of(flat, 2 * flat, 3 * flat);
    }
    return new Candidate(
        row.asset(),
        row.name(),
        row.assetClass(),
        ground,
        (int) planned.toEpochDay(),
        dueNow,
        row.considerNotReplacing(),
        (float) overdueWeight(Math.max(0, -yearsAhead), life),
        price,
        (float) Math.max(0, resale),
        (float) valueKept,
        (float) Math.max(0, named == null ? successorResale : named.resale()),
        (float) Math.max(1, named == null ? life : named.life()),
        late.get(0).floatValue(),
        (float) Math.max(0, late.get(1) - late.get(0)),
        (float) Math.max(0, late.get(2) - late.get(1)));
  }

  private static double yearsSinceValued(LocalDate asOf, LocalDate planned, LocalDate today) {
    LocalDate valued = planned.isAfter(asOf) && !planned.isAfter(today) ? planned : asOf;
    return Math.max(0, ChronoUnit.DAYS.between(valued, today) / 365.25);
  }

  /**
   * The longest overdue must rank first among their like. But each further year counts for less,
   * since a vehicle that has run long past its date has shown that it can wait.
   */
  private static double overdueWeight(double years, double life) {
    double scale = Math.max(1, Math.min(USUAL_LIFE, life));
    return scale * Math.log1p(years / scale);
  }

  Candidate pricedAt(double other) {
    return new Candidate(
        asset,
        name,
        assetClass,
        ground,
        plannedDay,
        dueNow,
        underused,
        overdueYears,
        other,
        resale,
        valueKept,
        successorResale,
        life,
        firstYear,
        secondYear,
        thirdYear);
  }

  LocalDate plannedDate() {
    return LocalDate.ofEpochDay(plannedDay);
  }

  /** Whether its costs of deferring rest on its records, and not on an assumption. */
  boolean isMeasured() {
    return !Float.isNaN(firstYear);
  }

  /** What it fetches so many years after it is due, or before when that is negative. */
  double resale(int yearsLate, boolean successor) {
    double value = Math.min(price, successor ? successorResale : resale);
    double factor = yearsLate < 0 ? 1 / valueKept : valueKept;
    for (int years = Math.abs(yearsLate); years > 0; years--) {
      value *= factor;
    }
    return Math.min(price, value);
  }

  double netSpend(int yearsLate, boolean successor) {
    return price - resale(yearsLate, successor);
  }

  /** The extra cost of one more year, when it is already so many late. */
  double costOfDeferring(int yearsLate, boolean successor) {
    if (!isMeasured()) {
      double overdue = successor ? 0 : overdueYears;
      boolean ordered = ground.equals("policy") || ground.equals(COST);
      return ageing() * (overdue + yearsLate + 0.5) + (ordered ? ORDERED * netPrice() : 0);
    }
    if (successor) {
      return ageing() * (yearsLate + 0.5);
    }
    return switch (yearsLate) {
      case 0 -> firstYear;
      case 1 -> secondYear;
      default -> thirdYear + Math.max(0, (thirdYear - firstYear) / 2.0) * (yearsLate - 2);
    };
  }

  /** The extra cost of replacing it so many years before it is due. */
  double costOfAdvancing(int yearsEarly) {
    return ageing() * yearsEarly * yearsEarly / 2;
  }

  /** The cost above holds only near the due date, so a young asset is never sold. */
  int mostYearsEarly() {
    return (int) Math.max(1, Math.min(3, finiteLife() / 3));
  }

  /** What a successor loses in value over its life. */
  double netPrice() {
    return price > successorResale ? price - successorResale : 0;
  }

  private double ageing() {
    return 2 * netPrice() / (finiteLife() * finiteLife());
  }

  private double finiteLife() {
    return Float.isFinite(life) ? life : USUAL_LIFE;
  }
}
