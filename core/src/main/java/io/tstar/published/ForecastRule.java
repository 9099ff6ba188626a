package io.tstar.published;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Forecast;
import io.tstar.rule.Market;
import io.tstar.rule.Rule;
import io.tstar.rule.Study;
import io.tstar.rule.StudyingRule;
import io.tstar.settings.ClassSettings;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** A trigger on another rule's expected costs. That rule does all the learning from the class. */
abstract class ForecastRule extends StudyingRule {
  private static final double PRECISION_YEARS = 1e-7;

  final ClassSettings settings;
  final Rule costs;

  ForecastRule(ClassSettings settings, Rule costs) {
    this.settings = settings;
    this.costs = costs;
  }

  /** These three are given the other rule's study of the history, so that it is fitted once. */
  abstract Estimate estimate(Study study);

  abstract Explanation explain(Study study);

  abstract @Nullable Forecast forecast(Study study);

  @Override
  public final Study study(AssetHistory history) {
    Study ofCosts = costs.study(history);
    return new Study(this, history) {
      @Override
      public AssetHistory history() {
        return ofCosts.history();
      }

      @Override
      public Estimate estimate() {
        return ForecastRule.this.estimate(ofCosts);
      }

      @Override
      public Explanation explain() {
        return ForecastRule.this.explain(ofCosts);
      }

      @Override
      public @Nullable Forecast forecast() {
        return ForecastRule.this.forecast(ofCosts);
      }

      @Override
      public long[] evidence() {
        return ofCosts.evidence();
      }
    };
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
  public long[] fleetEvidence(long[] classEvidence) {
    return costs.fleetEvidence(classEvidence);
  }

  @Override
  public @Nullable Market market() {
    return costs.market();
  }

  @Override
  public Rule costModel() {
    return costs;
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
