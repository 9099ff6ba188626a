package io.tstar.rule;

import org.jspecify.annotations.Nullable;

/** A rule that gives every answer from its own kind of {@link Study}, which overrides them all. */
public abstract class StudyingRule implements Rule {
  @Override
  public abstract Study study(AssetHistory history);

  @Override
  public final Estimate estimate(AssetHistory history) {
    return study(history).estimate();
  }

  @Override
  public final Explanation explain(AssetHistory history) {
    return study(history).explain();
  }

  @Override
  public final @Nullable Forecast forecast(AssetHistory history) {
    return study(history).forecast();
  }

  @Override
  public final long[] evidence(AssetHistory history) {
    return study(history).evidence();
  }
}
