package io.tstar.condition;

import io.tstar.input.Words;
import io.tstar.markov.MarkovPolicy;
import io.tstar.markov.Wear;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces an asset when that is the best long-run action at its latest condition level. A stage is
 * the class's period. The policy is solved when the rule is built or taught.
 */
public final class MarkovRule implements Rule {
  /** Learned chances are not acted on before the class has shown this many moves. */
  private static final int LEAST_MOVES = 12;

  private final MarkovSettings settings;
  private final String period;
  private final long moves;
  private final @Nullable Wear wear;

  /** One machine's decision at each level; empty while its chances are unknown. */
  private final List<MarkovPolicy.LongRun> byLevel;

  public MarkovRule(ClassSettings settings) {
    this(MarkovSettings.read(settings), settings.periodName(), new long[0]);
  }

  private MarkovRule(MarkovSettings settings, String period, long[] evidence) {
    this.settings = settings;
    this.period = period;
    WearCounts counts = new WearCounts(levels(), evidence);
    moves = counts.moves();
    if (settings.learned()) {
      wear = moves < LEAST_MOVES ? null : new Wear.Independent(counts.chances());
    } else {
      wear = settings.model().wear();
    }
    if (wear == null || wear instanceof Wear.Joint) {
      byLevel = List.of();
    } else {
      MarkovPolicy policy = settings.with(1, wear).solve(1);
      byLevel =
          IntStream.rangeClosed(1, levels())
              .mapToObj(level -> policy.longRun(new int[] {level}))
              .toList();
    }
  }

  /** The chances in force, given or learned; null while too few moves have been seen. */
  public @Nullable Wear wear() {
    return wear;
  }

  @Override
  public Estimate estimate(AssetHistory history) {
    if (history.line() != null) {
      return new Estimate.ByCondition(false);
    }
    if (history.inspections().isEmpty() || byLevel.isEmpty()) {
      return new Estimate.NeedsData();
    }
    return new Estimate.ByCondition(replaces(settings.known(latestLevel(history))));
  }

  @Override
  public Explanation explain(AssetHistory history) {
    String line = history.line();
    if (line != null) {
      Map<String, Object> figures = new LinkedHashMap<>();
      figures.put("line", line);
      if (!history.inspections().isEmpty()) {
        figures.put("level", latestLevel(history));
      }
      String reason = "It is part of the line " + line + ", and its line decides when it goes.";
      return new Explanation(reason, null, null, figures, List.of());
    }
    if (history.inspections().isEmpty()) {
      return Explanation.of("No condition level has been reported for it.");
    }
    if (byLevel.isEmpty()) {
      return Explanation.of(
          wear == null
              ? whyUnlearned()
              : "Its class gives chances only for whole lines, and it is on no line.");
    }
    return explainLevel(latestLevel(history));
  }

  /** What is missing while {@link #wear} is null. */
  public String whyUnlearned() {
    return "The chances of wear are learned from inspections, and its class has shown "
        + moves
        + " of the "
        + LEAST_MOVES
        + " "
        + period
        + "s of wear needed.";
  }

  private Explanation explainLevel(int reported) {
    int level = settings.known(reported);
    List<Integer> replaced = replacedLevels();
    Integer horizon = byLevel.get(level - 1).forecastHorizon();
    StringBuilder reason = new StringBuilder("It is at level " + level + " of " + levels());
    if (horizon == null) {
      reason.append(", where keeping and replacing are tied in the long run.");
    } else {
      reason.append(", where ").append(replaces(level) ? "replacing" : "keeping");
      reason.append(" it costs less in the long run; nothing beyond ");
      reason.append(Words.count(horizon, period)).append(" ahead can change that.");
    }
    reason.append(
        replaced.isEmpty()
            ? " Replacing pays at no level."
            : " Replacing first pays at level " + replaced.get(0) + ".");
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("level", level);
    figures.put("replaceAtLevels", replaced);
    if (horizon != null) {
      figures.put("forecastHorizon", horizon);
    }
    if (settings.learned()) {
      figures.put("learnedFromPeriods", moves);
    }
    List<String> warnings =
        reported == level
            ? List.of()
            : List.of(
                "Level " + reported + " has no operating cost, so it counts as " + level + ".");
    return new Explanation(reason.toString(), null, null, figures, warnings);
  }

  @Override
  public boolean needsPrice() {
    return false;
  }

  @Override
  public @Nullable String evidenceLayout() {
    return settings.learned() ? "markov-1/" + levels() + "/" + period : null;
  }

  @Override
  public long[] evidence(AssetHistory history) {
    return settings.learned() ? WearCounts.count(levels(), history.inspections()) : new long[0];
  }

  @Override
  public Rule taught(long[] classEvidence, FleetPrior fleet) {
    return settings.learned() ? new MarkovRule(settings, period, classEvidence) : this;
  }

  /** There is no optimal age to move: either some level's action changed, or none did. */
  @Override
  public double movedFrom(Rule earlier) {
    return earlier instanceof MarkovRule other
            && other.byLevel.size() == byLevel.size()
            && other.replacedLevels().equals(replacedLevels())
        ? 0
        : 1;
  }

  private List<Integer> replacedLevels() {
    return IntStream.rangeClosed(1, byLevel.size()).filter(this::replaces).boxed().toList();
  }

  private boolean replaces(int level) {
    return byLevel.get(level - 1).action()[0] == 1;
  }

  private int levels() {
    return settings.model().levels();
  }

  private static int latestLevel(AssetHistory history) {
    return history.inspections().get(history.inspections().size() - 1).level();
  }
}
