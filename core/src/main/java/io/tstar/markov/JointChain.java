package io.tstar.markov;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A line given by one matrix over all its states. Replacing only resets coordinates of the next
 * state, so the matrix for keeping everything serves every action and no other is stored.
 */
final class JointChain implements Chain {
  static final int MOST_STATES = 4096;
  private static final double MOST_CHOICES = 1 << 20;

  private final int machines;
  private final int levels;
  private final Row[] rows;
  private final Choice[][] choices;
  private final int[][] afterReplacing;
  private final double[][] valueAfterReplacing;

  static Size size(int machines, double[][] transition) {
    double actions = Math.pow(2, machines);
    double chances = (double) Arrays.stream(transition).mapToLong(Row::width).sum();
    return new Size(
        transition.length,
        (chances + 2.0 * transition.length) * actions,
        transition.length * actions <= MOST_CHOICES);
  }

  JointChain(MarkovModel model, double[][] transition) {
    machines = model.machines();
    levels = model.levels();
    int actions = 1 << machines;
    rows = Arrays.stream(transition).map(Row::of).toArray(Row[]::new);
    choices = new Choice[rows.length][actions];
    afterReplacing = new int[rows.length][actions];
    valueAfterReplacing = new double[rows.length][actions];
    for (int state = 0; state < rows.length; state++) {
      for (int mask = 0; mask < actions; mask++) {
        double cost = 0;
        for (int position = 0, unit = 1; position < machines; position++, unit *= levels) {
          int level = state / unit % levels;
          boolean replace = (mask >> position & 1) == 1;
          cost += model.cost(level, replace);
          afterReplacing[state][mask] += replace ? 0 : level * unit;
        }
        choices[state][mask] = new Choice(mask, cost);
      }
    }
  }

  @Override
  public Choice[][] choices() {
    return choices;
  }

  @Override
  public void expect(double[] values, double[][] expected) {
    for (int state = 0; state < rows.length; state++) {
      int[] reached = afterReplacing[state];
      Arrays.setAll(valueAfterReplacing[state], mask -> values[reached[mask]]);
    }
    for (int state = 0; state < rows.length; state++) {
      double[] sums = expected[state];
      Arrays.fill(sums, 0);
      Row row = rows[state];
      for (int i = 0; i < row.to().length; i++) {
        double chance = row.chance()[i];
        double[] next = valueAfterReplacing[row.to()[i]];
        for (int mask = 0; mask < sums.length; mask++) {
          sums[mask] += chance * next[mask];
        }
      }
    }
  }

  /** The last machine is the least significant digit of the state, and so takes position 0. */
  @Override
  public Place place(int[] machineLevels) {
    return new Place(
        Arrays.stream(machineLevels).reduce(0, (state, level) -> state * levels + level),
        IntStream.range(0, machines).map(position -> machines - 1 - position).toArray());
  }
}
