package io.tstar.classes;

import static java.util.Objects.requireNonNullElse;

import io.tstar.adaptive.TypicalAsset;
import io.tstar.assess.Assessment;
import io.tstar.classes.ClassReview.Change;
import io.tstar.classes.ClassReview.Cycle;
import io.tstar.classes.ClassReview.Downtime;
import io.tstar.classes.ClassReview.Economics;
import io.tstar.classes.ClassReview.Practice;
import io.tstar.classes.ClassReview.Upkeep;
import io.tstar.classes.ClassReview.UpkeepBand;
import io.tstar.settings.ClassSettings;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Sets a class's present replacement cycle against every other. */
final class CycleCosts {
  static final double NEAR_BEST = 1.02;

  private static final double STEP_YEARS = 0.25;

  /** Where costs show no best age, the present cycle is set against one this much longer. */
  private static final double LONGER_YEARS = 2;

  /** No downtime is plausible that costs more than this many times the workshop's bills. */
  private static final double MOST_TIMES_UPKEEP = 50;

  private final TypicalAsset typical;
  private final ClassSample sample;
  private final ClassSettings settings;
  private final @Nullable Mileage mileage;
  private final Practice practice;
  private final @Nullable Double bestAge;

  CycleCosts(
      TypicalAsset typical,
      ClassSample sample,
      ClassSettings settings,
      @Nullable Mileage mileage,
      Practice practice) {
    this.typical = typical;
    this.sample = sample;
    this.settings = settings;
    this.mileage = mileage;
    this.practice = practice;
    bestAge = typical.bestAge();
  }

  /** The figures, with curves that run up to {@code lastAge}. */
  Economics economics(double lastAge) {
    Double from = edgeOfNearBest(typical.earliestAge());
    Double to = edgeOfNearBest(typical.horizon());
    return new Economics(
        bestAge == null ? null : cycle(bestAge),
        bestAge == null ? null : cycle(requireNonNullElse(from, typical.earliestAge())),
        to == null ? null : cycle(to),
        cycle(practice.ageYears()),
        change(),
        from != null && practice.ageYears() >= from ? null : downtime(),
        typical.oldestAge(),
        Reviewer.ages(typical.earliestAge(), lastAge).mapToObj(this::cycle).toList(),
        Reviewer.ages(0, lastAge).mapToObj(this::upkeep).toList(),
        typical.observed().stream().map(this::band).toList());
  }

  private double cost(double age) {
    return typical.costIfSoldAt(age).total();
  }

  private Cycle cycle(double age) {
    TypicalAsset.Cost cost = typical.costIfSoldAt(age);
    return new Cycle(
        age,
        mileage == null ? null : mileage.upTo(age),
        cost.total(),
        mileage == null ? null : cost.total() / mileage.perYearWhenNew(),
        cost.lostValue(),
        cost.upkeep(),
        cost.fixed());
  }

  /** Going from the best age towards a limit, where the cost is first over 2% more; else null. */
  private @Nullable Double edgeOfNearBest(double limit) {
    if (bestAge == null) {
      return null;
    }
    double most = NEAR_BEST * cost(bestAge);
    int steps = (int) Math.ceil(Math.abs(limit - bestAge) / STEP_YEARS);
    for (int i = 1; i <= steps; i++) {
      double age = bestAge + (limit - bestAge) * i / steps;
      if (cost(age) > most) {
        return Bisection.firstWhere(each -> cost(each) > most, bestAge, age);
      }
    }
    return null;
  }

  private @Nullable Change change() {
    double other = requireNonNullElse(bestAge, practice.ageYears() + LONGER_YEARS);
    double work =
        sample.working().stream()
            .mapToDouble(asset -> typical.workAt(requireNonNullElse(asset.ageYears(), 0.0)))
            .sum();
    double saving = (cost(practice.ageYears()) - cost(other)) * work * sample.weight();
    return isFleetsOwn() && saving > 0 ? new Change(other, saving) : null;
  }

  private @Nullable Downtime downtime() {
    double age = practice.ageYears();
    DoublePredicate justifies =
        times -> {
          Double best = typical.withUpkeepTimes(1 + times).bestAge();
          return best != null && best <= age;
        };
    if (!isFleetsOwn() || justifies.test(0) || !justifies.test(MOST_TIMES_UPKEEP)) {
      return null;
    }
    double times = Bisection.firstWhere(justifies, 0, MOST_TIMES_UPKEEP);
    double lastYear = typical.upkeepUpTo(age) - typical.upkeepUpTo(Math.max(0, age - 1));
    return new Downtime(times, times * lastYear, perDay(times));
  }

  /** Spreads the further cost over the days of the assets whose downtime is recorded. */
  private @Nullable Double perDay(double timesUpkeep) {
    double days = 0;
    double upkeep = 0;
    for (Assessment asset : sample.assets()) {
      if (ClassSample.figure(asset, "downtimeDays") > 0 && asset.ageYears() != null) {
        days += ClassSample.figure(asset, "downtimeDays");
        upkeep += typical.upkeepUpTo(asset.ageYears());
      }
    }
    return days == 0 ? null : settings.downtimeCostPerDay() + timesUpkeep * upkeep / days;
  }

  private boolean isFleetsOwn() {
    return !practice.ground().equals(Reviewer.TYPE);
  }

  private Upkeep upkeep(double age) {
    double perYear = typical.upkeepAt(age);
    Double use = usePerYear(age);
    return new Upkeep(age, perYear, use == null ? null : perYear / use);
  }

  private UpkeepBand band(TypicalAsset.Observed seen) {
    Double use = usePerYear(seen.meanAgeYears());
    return new UpkeepBand(
        seen.fromYears(),
        seen.toYears(),
        seen.meanAgeYears(),
        seen.assetYears(),
        seen.fromTotals(),
        seen.upkeepPerYear(),
        use == null ? null : seen.upkeepPerYear() / use,
        use);
  }

  private @Nullable Double usePerYear(double age) {
    return mileage == null ? null : mileage.perYearWhenNew() * typical.workAt(age);
  }
}
