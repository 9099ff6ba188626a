package io.tstar.markov;

/**
 * How kept machines move between levels in one stage. Each matrix has a row for where they are and
 * a column for where they go, and each row sums to 1. The arrays must not be changed afterwards.
 */
public sealed interface Wear {
  /** Parallel machines, each moving by itself. */
  record Independent(double[][] transition) implements Wear {}

  /**
   * A series line, with one matrix for each level of the most worn other machine. A machine that
   * stands alone moves by the first.
   */
  record ByWorstOther(double[][][] transitions) implements Wear {}

  /** A series line, with one matrix over all its states in lexicographic order. */
  record Joint(double[][] transition) implements Wear {}
}
