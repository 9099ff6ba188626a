package io.tstar.unit;

import io.tstar.event.GroupEvent;
import io.tstar.group.FailureModel;
import io.tstar.group.GroupModel;
import io.tstar.group.GroupPlan;
import io.tstar.input.Words;
import java.time.LocalDate;
import java.util.List;

/**
 * What a group's failures say on one day, whatever alerts have been raised.
 *
 * @param nearlyPays whether some interval within a mean life costs little more than running to
 *     failure, so that an open incident should not be withdrawn
 */
record GroupFinding(UnitAssessment.Group figures, boolean nearlyPays) {
  private static final double NEARLY = 1.05;

  static GroupFinding of(
      GroupEvent.GroupRegistered group, List<Cycle> cycles, LocalDate asOf, double periodYears) {
    Cycle current = cycles.get(cycles.size() - 1);
    LocalDate start = asOf.minusDays(current.days() - 1L);
    double age = current.days() / LifeFit.DAYS_PER_YEAR;
    long failures = cycles.stream().mapToLong(Cycle::failures).sum();
    if (failures == 0) {
      return new GroupFinding(
          new UnitAssessment.Group(
              group.items(), 0, 0, start, age, null, false, null, null, null, null, false),
          false);
    }
    LifeFit fit = LifeFit.of(group.model(), group.items(), cycles, periodYears);
    GroupPlan plan =
        new GroupModel(
                group.items(),
                group.individualCost().doubleValue(),
                group.groupCost().doubleValue(),
                fit.model())
            .solve();
    double unit = fit.unitYears();
    Double interval = plan.interval() == null ? null : plan.interval() * unit;
    LocalDate replaceBy =
        interval != null && plan.groupPays() && fit.trusted()
            ? start.plusDays((long) (interval * LifeFit.DAYS_PER_YEAR))
            : null;
    double meanLife = fit.model().meanLife();
    boolean nearlyPays =
        plan.groupPays()
            || plan.curve().stream()
                .filter(point -> point.interval() <= meanLife)
                .anyMatch(point -> point.costRate() < NEARLY * plan.runToFailureCostRate());
    return new GroupFinding(
        new UnitAssessment.Group(
            group.items(),
            failures,
            current.failures(),
            start,
            age,
            fitted(group.model(), fit),
            fit.trusted(),
            interval,
            replaceBy,
            plan.costRate() == null ? null : plan.costRate() / unit,
            plan.runToFailureCostRate() / unit,
            plan.groupPays()),
        nearlyPays);
  }

  private static UnitAssessment.Fitted fitted(String kind, LifeFit fit) {
    FailureModel model = fit.model();
    return new UnitAssessment.Fitted(
        kind,
        model.meanLife() * fit.unitYears(),
        model instanceof FailureModel.Saturating saturating ? saturating.rate() : null,
        model instanceof FailureModel.Weibull life ? life.shape() : null,
        model instanceof FailureModel.Weibull life ? life.scale() : null,
        model instanceof FailureModel.Table table ? table.probabilities() : null);
  }

  /** Whether more failures must be seen before the group can be told to keep or to replace. */
  boolean needsData() {
    return !figures.trusted()
        && (figures.failures() < LifeFit.LEAST_FAILURES || figures.groupPays());
  }

  /** Whole sentences, to follow the verdict. */
  String explanation() {
    String seen = Words.count(figures.failures(), "failure");
    Double alone = figures.runToFailureCostRate();
    if (alone == null || figures.failures() < LifeFit.LEAST_FAILURES) {
      return "It has had " + seen + ", and " + LifeFit.LEAST_FAILURES + " are needed to judge it.";
    }
    if (needsData()) {
      return "Its " + seen + " do not yet show clearly that the items wear out.";
    }
    Double interval = figures.intervalYears();
    Double together = figures.costRate();
    String singly = "replacing items only as they fail costs " + Words.money(alone) + " a year.";
    if (interval == null || together == null) {
      return "Going by " + seen + ", no interval for replacing the group is best, and " + singly;
    }
    return "Going by "
        + seen
        + ", replacing all "
        + Words.count(figures.items(), "item")
        + " every "
        + span(interval)
        + " costs "
        + Words.money(together)
        + " a year, while "
        + singly
        + " They were last all new "
        + span(figures.ageYears())
        + " ago.";
  }

  private static String span(double years) {
    return years >= 1
        ? Words.years(years)
        : Words.count(Math.round(years * LifeFit.DAYS_PER_YEAR), "day");
  }
}
