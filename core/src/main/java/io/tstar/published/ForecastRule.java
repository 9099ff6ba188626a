package io.tstar.published;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** A trigger on another rule's expected costs. That rule does all the learning from the class. */
abstract class ForecastRule implements Rule {
  private static final double PRECISION_YEARS = 1e-7;

  final ClassSettings settings;
  final Rule costs;

  ForecastRule(ClassSettings settings, Rule costs) {
    this.settings = settings;
    this.costs = costs;
  }

  @Override
  public boolean needsPrice() {
    return costs.needsPrice();
  }

  @Override
  public @Nullable String evidenceLayout() {
    return costs.evidenceLayout();
  }

  @Override
  public long[] evidence(AssetHistory history) {
    return costs.evidence(history);
  }

  @Override
  public double movedFrom(Rule earlier) {
    return costs.movedFrom(earlier instanceof ForecastRule same ? same.costs : earlier);
  }

  /** The age at which an excess turns positive, between one where it is not and one where it is. */
  static double crossing(DoubleUnaryOperator excess, double notYet, double already) {
    return new BrentSolver(0, PRECISION_YEARS, 0)
        .solve(Integer.MAX_VALUE, excess::applyAsDouble, notYet, already);
  }
}
