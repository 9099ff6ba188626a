package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Words;
import io.tstar.markov.MarkovPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solved Markov problem, as JSON and as tables.
 *
 * @param levels for parallel machines, the policy of one machine alone
 */
record MarkovAnswer(
    int horizon, List<State> states, @Nullable List<State> levels, List<String> notes) {
  private static final int MOST_STAGE_ROWS = 200;
  private static final int MOST_MACHINES_SHOWN = 20;

  /** One state's figures; the last three lists run over 1 to {@code horizon} stages to go. */
  record State(
      int[] state,
      double value,
      int[] action,
      boolean tied,
      @Nullable Integer forecastHorizon,
      int[] longRunAction,
      List<Integer> tiedMachines,
      double @Nullable [] valueByStage,
      int @Nullable [][] actionByStage,
      int @Nullable [] tiedStages) {}

  static List<State> list(MarkovPolicy policy, List<int[]> states, int horizon, boolean stages) {
    return states.stream().map(state -> describe(policy, state, horizon, stages)).toList();
  }

  private static State describe(MarkovPolicy policy, int[] state, int horizon, boolean stages) {
    List<MarkovPolicy.Decision> all =
        IntStream.rangeClosed(stages ? 1 : horizon, horizon)
            .mapToObj(stagesToGo -> policy.decide(state, stagesToGo))
            .toList();
    MarkovPolicy.Decision first = all.get(all.size() - 1);
    MarkovPolicy.LongRun longRun = policy.longRun(state);
    IntStream tied = IntStream.rangeClosed(1, all.size()).filter(n -> all.get(n - 1).tied());
    return new State(
        state,
        first.value(),
        first.action(),
        first.tied(),
        longRun.forecastHorizon(),
        longRun.action(),
        longRun.tiedMachines(),
        stages ? all.stream().mapToDouble(MarkovPolicy.Decision::value).toArray() : null,
        stages ? all.stream().map(MarkovPolicy.Decision::action).toArray(int[][]::new) : null,
        stages ? tied.toArray() : null);
  }

  String text() {
    List<State> shown = states.isEmpty() && levels != null ? levels : states;
    StringBuilder text = new StringBuilder(states.isEmpty() ? "One machine, with " : "With ");
    text.append(Words.count(horizon, "stage")).append(" to go, and in the long run:\n\n");
    Table table = new Table("Levels", "Value", "Action", "Long run", "Forecast horizon");
    for (State row : shown) {
      table.add(
          "(" + shortened(Arrays.stream(row.state()).boxed().toList()) + ")",
          figure(row.value()),
          words(row.action()) + (row.tied() ? " (tied)" : ""),
          words(row.longRunAction()),
          row.forecastHorizon() != null
              ? row.forecastHorizon()
              : "none: tied on machine " + shortened(row.tiedMachines()));
    }
    text.append(table).append('\n');
    notes.forEach(note -> text.append(note).append('\n'));
    if (horizon > 1 && (long) shown.size() * horizon <= MOST_STAGE_ROWS) {
      text.append(stageTable(shown));
    } else if (horizon > 1) {
      text.append("For every stage's figures, use --format json.\n");
    }
    return text.toString().stripTrailing() + "\n";
  }

  private static Table stageTable(List<State> shown) {
    Table table = new Table("Levels", "Stages to go", "Value", "Action");
    for (State row : shown) {
      double[] values = row.valueByStage();
      int[][] actions = row.actionByStage();
      for (int i = 0; values != null && actions != null && i < values.length; i++) {
        String levels = "(" + shortened(Arrays.stream(row.state()).boxed().toList()) + ")";
        table.add(i == 0 ? levels : "", i + 1, figure(values[i]), words(actions[i]));
      }
    }
    return table;
  }

  private static String words(int[] action) {
    List<Integer> replaced =
        IntStream.rangeClosed(1, action.length).filter(i -> action[i - 1] == 1).boxed().toList();
    if (replaced.isEmpty()) {
      return "keep";
    }
    return action.length == 1 ? "replace" : "replace machine " + shortened(replaced);
  }

  private static String shortened(List<Integer> numbers) {
    String first =
        numbers.stream()
            .limit(MOST_MACHINES_SHOWN)
            .map(String::valueOf)
            .collect(Collectors.joining(","));
    int more = numbers.size() - MOST_MACHINES_SHOWN;
    return more > 0 ? first + " and " + Words.decimal(more, 0) + " more" : first;
  }
}
