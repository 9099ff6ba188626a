package io.tstar.published;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Forecast;
import io.tstar.rule.Rule;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A rule whose forecast is given: the cumulative cost by age, and where its average is lowest. */
record KnownCosts(DoubleUnaryOperator cumulative, Estimate estimate, long lessons)
    implements Rule, Forecast {
  @Override
  public Estimate estimate(AssetHistory history) {
    return estimate;
  }

  @Override
  public Explanation explain(AssetHistory history) {
    return new Explanation("Known costs.", 4.0, 7.0, Map.of(), List.of());
  }

  @Override
  public @Nullable Forecast forecast(AssetHistory history) {
    return estimate instanceof Estimate.NeedsData ? null : this;
  }

  @Override
  public String evidenceLayout() {
    return "known";
  }

  @Override
  public long[] evidence(AssetHistory history) {
    return new long[] {history.periods()};
  }

  @Override
  public Rule taught(long[] classEvidence, FleetPrior fleet) {
    return new KnownCosts(cumulative, estimate, classEvidence[0]);
  }

  @Override
  public double movedFrom(Rule earlier) {
    return (double) (lessons - ((KnownCosts) earlier).lessons);
  }

  @Override
  public double averageCost(double ageYears) {
    return cumulative.applyAsDouble(ageYears) / ageYears;
  }

  @Override
  public double cost(double fromYears, double toYears) {
    return cumulative.applyAsDouble(toYears) - cumulative.applyAsDouble(fromYears);
  }

  @Override
  public double excessCost(double fromYears, double toYears) {
    throw new UnsupportedOperationException("The rules under test have their own benchmarks.");
  }
}
