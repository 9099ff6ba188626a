package io.tstar.markov;

import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.Words;
import java.util.Arrays;

/**
 * Identical machines whose levels run from 1 (new) to the number of operating costs. Keeping one
 * for a stage costs its level's operating cost. Replacing it costs level 1's plus {@code
 * replacementCost}, and it is at level 1 in the next stage. Kept machines move as they would had
 * nothing been replaced.
 *
 * <p>An unusable input is a {@link BadInputException} that names the field.
 *
 * @param discount what money one stage away is worth now, between 0 and 1
 */
public record MarkovModel(
    int machines, double[] operatingCosts, double replacementCost, double discount, Wear wear) {
  private static final int MOST_MACHINES = 1_000_000;
  private static final int MOST_STAGES = 100_000;
  private static final double MOST_COST = 1e15;
  private static final double MOST_STORED_DECISIONS = 5e6;
  private static final double MOST_WORK = 3e10;
  private static final double ROW_SUM_TOLERANCE = 1e-6;

  public MarkovModel {
    int levels = operatingCosts.length;
    require(machines >= 1 && machines <= MOST_MACHINES, "machines must be from 1 to 1,000,000");
    require(
        levels >= 1 && levels <= Limits.CONDITION_LEVELS,
        "operatingCosts must list from 1 to " + Limits.CONDITION_LEVELS + " levels");
    for (int level = 0; level < levels; level++) {
      checkCost("operatingCosts[" + level + "]", operatingCosts[level]);
    }
    checkCost("replacementCost", replacementCost);
    require(discount > 0 && discount < 1, "discount must be above 0 and below 1, not " + discount);
    String perLevel = "one for each level in operatingCosts";
    if (wear instanceof Wear.Independent independent) {
      checkMatrix("transition", independent.transition(), levels, perLevel);
    } else if (wear instanceof Wear.ByWorstOther line) {
      double[][][] matrices = line.transitions();
      checkLength("transitionByWorstOther", matrices.length, levels, "matrices, " + perLevel);
      for (int i = 0; i < levels; i++) {
        checkMatrix("transitionByWorstOther[" + i + "]", matrices[i], levels, perLevel);
      }
    } else if (wear instanceof Wear.Joint joint) {
      double states = Math.pow(levels, machines);
      require(
          states <= JointChain.MOST_STATES,
          "jointTransition is past the limit of 4,096 states (levels to the power of machines)");
      checkMatrix("jointTransition", joint.transition(), (int) states, "one for each state");
    }
    operatingCosts = operatingCosts.clone();
  }

  public int levels() {
    return operatingCosts.length;
  }

  /**
   * Finds the values and actions for 1 to {@code horizon} stages to go, and the long-run actions.
   *
   * @throws BadInputException at once, if the problem is past the size limits
   */
  public MarkovPolicy solve(int horizon) {
    require(horizon >= 1 && horizon <= MOST_STAGES, "horizon must be from 1 to 100,000");
    Chain.Size size = size();
    require(
        size.fitsMemory(),
        "machines is past the size limit: a series line of "
            + Words.count(machines, "machine")
            + " with "
            + Words.count(levels(), "level")
            + " is too large to solve");
    require(
        size.states() * horizon <= MOST_STORED_DECISIONS,
        "horizon is past the size limit: distinct states x stages may be at most 5,000,000");
    require(
        size.stepsPerStage() * Math.max(horizon, ValueIteration.mostStages(this)) <= MOST_WORK,
        "discount, horizon and machines are together past the size limit of 30 billion steps;"
            + " lower one of them");
    Chain chain =
        wear instanceof Wear.Joint joint
            ? new JointChain(this, joint.transition())
            : new SortedChain(this);
    return new MarkovPolicy(this, chain, new ValueIteration(this, chain, horizon), horizon);
  }

  /**
   * An upper bound on the multiplications that finding the long-run actions takes; infinite when
   * the line is too large to hold in memory.
   */
  public double work() {
    Chain.Size size = size();
    return size.fitsMemory()
        ? size.stepsPerStage() * ValueIteration.mostStages(this)
        : Double.POSITIVE_INFINITY;
  }

  /** How many machines must be solved together: parallel ones are solved as one, and added. */
  int coupled() {
    return wear instanceof Wear.Independent ? 1 : machines;
  }

  /** One machine's cost for a stage, at a level counted from 0. */
  double cost(int level, boolean replace) {
    return replace ? operatingCosts[0] + replacementCost : operatingCosts[level];
  }

  /** The most that one machine can cost in a stage. */
  double largestCost() {
    return Math.max(cost(0, true), Arrays.stream(operatingCosts).max().orElseThrow());
  }

  private Chain.Size size() {
    return wear instanceof Wear.Joint joint
        ? JointChain.size(machines, joint.transition())
        : SortedChain.size(this);
  }

  private static void checkCost(String field, double cost) {
    require(!(cost < 0), field + " must not be negative");
    require(cost <= MOST_COST, field + " must be a number of at most 1e15");
  }

  private static void checkMatrix(String field, double[][] matrix, int size, String why) {
    checkLength(field, matrix.length, size, "rows, " + why);
    for (int i = 0; i < size; i++) {
      String row = field + "[" + i + "]";
      checkLength(row, matrix[i].length, size, "chances, " + why);
      require(Arrays.stream(matrix[i]).allMatch(p -> p >= 0), row + " holds a negative chance");
      double sum = Arrays.stream(matrix[i]).sum();
      require(Math.abs(sum - 1) <= ROW_SUM_TOLERANCE, row + " must sum to 1, not " + (float) sum);
    }
  }

  private static void checkLength(String field, int length, int wanted, String what) {
    require(length == wanted, field + " must have " + wanted + " " + what + ", not " + length);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInputException(otherwise + ".");
    }
  }
}
