package io.tstar.markov;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * A line whose machines are treated alike, so that its value does not depend on their order.
 *
 * <p>States are lumped exactly into sorted lists of levels, and actions into how many machines of
 * each level to replace. Six machines with four levels have 84 such states and 1,716 choices, in
 * place of 4,096 and 262,144. A choice's successors are built from the all-new state, by moving one
 * new machine to each level that a kept machine may reach.
 */
final class SortedChain implements Chain {
  private static final int MOST_MACHINES = 30;
  private static final double MOST_STATES = 50_000;
  private static final double MOST_CHOICES = 500_000;
  private static final double MOST_CHANCES = 1e7;

  private final MarkovModel model;
  private final Row[][] moves;
  private final List<List<Integer>> states = new ArrayList<>();
  private final Map<List<Integer>, Integer> numbers = new HashMap<>();
  private final int[][] afterMove;
  private final Choice[][] choices;
  private final Row[][] successors;

  static Size size(MarkovModel model) {
    int machines = model.coupled();
    if (machines > MOST_MACHINES) {
      return new Size(0, 0, false);
    }
    long widest =
        Arrays.stream(matrices(model))
            .flatMap(Arrays::stream)
            .mapToLong(Row::width)
            .max()
            .orElseThrow();
    double choices = 0;
    double chances = 0;
    for (int kept = 0; kept <= machines; kept++) {
      double ways = sortedLists(kept, model) * sortedLists(machines - kept, model);
      choices += ways;
      chances += ways * Math.min(sortedLists(kept, model), Math.pow((double) widest, kept));
    }
    double states = sortedLists(machines, model);
    return new Size(
        states,
        chances + 4 * choices,
        states <= MOST_STATES && choices <= MOST_CHOICES && chances <= MOST_CHANCES);
  }

  private static double sortedLists(int length, MarkovModel model) {
    return CombinatoricsUtils.binomialCoefficientDouble(length + model.levels() - 1, length);
  }

  private static double[][][] matrices(MarkovModel model) {
    return model.wear() instanceof Wear.Independent independent
        ? new double[][][] {independent.transition()}
        : ((Wear.ByWorstOther) model.wear()).transitions();
  }

  SortedChain(MarkovModel model) {
    this.model = model;
    moves =
        Arrays.stream(matrices(model))
            .map(matrix -> Arrays.stream(matrix).map(Row::of).toArray(Row[]::new))
            .toArray(Row[][]::new);
    listStates(new ArrayList<>(), 0);
    afterMove = states.stream().map(this::movesOfANewMachine).toArray(int[][]::new);
    choices = new Choice[states.size()][];
    successors = new Row[states.size()][];
    for (int state = 0; state < states.size(); state++) {
      Map<Choice, Row> found = new LinkedHashMap<>();
      Row allNew = new Row(new int[] {0}, new double[] {1});
      listChoices(states.get(state), 0, new Choice(0, 0), allNew, found);
      choices[state] = found.keySet().toArray(new Choice[0]);
      successors[state] = found.values().toArray(new Row[0]);
    }
  }

  private void listStates(List<Integer> prefix, int lowest) {
    if (prefix.size() == model.coupled()) {
      List<Integer> state = List.copyOf(prefix);
      numbers.put(state, states.size());
      states.add(state);
      return;
    }
    for (int level = lowest; level < model.levels(); level++) {
      prefix.add(level);
      listStates(prefix, level);
      prefix.remove(prefix.size() - 1);
    }
  }

  private int[] movesOfANewMachine(List<Integer> state) {
    int[] reached = new int[state.get(0) == 0 ? model.levels() : 0];
    for (int level = 0; level < reached.length; level++) {
      List<Integer> moved = new ArrayList<>(state);
      moved.set(0, level);
      reached[level] = numberOf(moved.stream());
    }
    return reached;
  }

  private int numberOf(Stream<Integer> levels) {
    return requireNonNull(numbers.get(levels.sorted().toList()));
  }

  private void listChoices(
      List<Integer> state, int position, Choice soFar, Row reached, Map<Choice, Row> found) {
    if (position == state.size()) {
      found.put(soFar, reached);
      return;
    }
    int level = state.get(position);
    // Among machines at one level, those replaced come last.
    boolean followsReplaced =
        position > 0 && state.get(position - 1) == level && soFar.mask() >> (position - 1) == 1;
    if (!followsReplaced) {
      int worst = position == state.size() - 1 ? position - 1 : state.size() - 1;
      Row move = moves[worst < 0 ? 0 : state.get(worst)][level];
      Choice keep = new Choice(soFar.mask(), soFar.cost() + model.cost(level, false));
      listChoices(state, position + 1, keep, spread(reached, move), found);
    }
    Choice replace =
        new Choice(soFar.mask() | 1 << position, soFar.cost() + model.cost(level, true));
    listChoices(state, position + 1, replace, reached, found);
  }

  private Row spread(Row reached, Row move) {
    Map<Integer, Double> chances = new LinkedHashMap<>();
    for (int i = 0; i < reached.to().length; i++) {
      for (int j = 0; j < move.to().length; j++) {
        int next = afterMove[reached.to()[i]][move.to()[j]];
        chances.merge(next, reached.chance()[i] * move.chance()[j], Double::sum);
      }
    }
    return new Row(
        chances.keySet().stream().mapToInt(Integer::intValue).toArray(),
        chances.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public Choice[][] choices() {
    return choices;
  }

  @Override
  public void expect(double[] values, double[][] expected) {
    for (int state = 0; state < successors.length; state++) {
      for (int choice = 0; choice < successors[state].length; choice++) {
        Row row = successors[state][choice];
        double sum = 0;
        for (int i = 0; i < row.to().length; i++) {
          sum += row.chance()[i] * values[row.to()[i]];
        }
        expected[state][choice] = sum;
      }
    }
  }

  @Override
  public Place place(int[] levels) {
    int[] machineAt =
        IntStream.range(0, levels.length)
            .boxed()
            .sorted(Comparator.comparingInt(machine -> levels[machine]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Place(numberOf(Arrays.stream(levels).boxed()), machineAt);
  }

  @Override
  public int interchangeable(int state, int mask) {
    int[] positionsAt = new int[model.levels()];
    List<Integer> levels = states.get(state);
    for (int position = 0; position < levels.size(); position++) {
      positionsAt[levels.get(position)] |= 1 << position;
    }
    return Arrays.stream(positionsAt)
        .filter(alike -> (alike & mask) != 0 && (alike & mask) != alike)
        .sum();
  }
}
