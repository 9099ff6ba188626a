package io.tstar.cli.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How a rule did on a simulated fleet, or on average over several.
 *
 * @param regret by how much a vehicle's true cost per year, if sold at its first alert, exceeds the
 *     same at its true best age; the mean over vehicles, as a share
 * @param early the share of vehicles sold before 60% of their best age
 * @param coverage the share of true best ages inside the 80% interval; null if there was none
 */
record Score(
    String scenario,
    String records,
    String rule,
    int vehicles,
    double regret,
    double early,
    @Nullable Double coverage) {

  /** For each kind of records and rule, the mean over scenarios. */
  static List<Score> means(List<Score> scores) {
    Map<List<String>, List<Score>> groups = new LinkedHashMap<>();
    for (Score score : scores) {
      groups
          .computeIfAbsent(List.of(score.records, score.rule), unused -> new ArrayList<>())
          .add(score);
    }
    return groups.values().stream().map(Score::mean).toList();
  }

  private static Score mean(List<Score> scores) {
    OptionalDouble coverage =
        scores.stream()
            .map(Score::coverage)
            .filter(Objects::nonNull)
            .mapToDouble(each -> each)
            .average();
    return new Score(
        "mean",
        scores.get(0).records,
        scores.get(0).rule,
        scores.stream().mapToInt(Score::vehicles).sum(),
        scores.stream().mapToDouble(Score::regret).average().orElseThrow(),
        scores.stream().mapToDouble(Score::early).average().orElseThrow(),
        coverage.isPresent() ? coverage.getAsDouble() : null);
  }
}
