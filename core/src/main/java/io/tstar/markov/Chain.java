package io.tstar.markov;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The states of the machines that are solved together, and the choices open in each. Levels count
 * from 0 here. A choice is a mask whose bit {@code p} replaces the machine in position {@code p}.
 */
interface Chain {
  /** Upper bounds, known before anything is built. */
  record Size(double states, double stepsPerStage, boolean fitsMemory) {}

  /** A state, and which machine stands in each of its positions. */
  record Place(int state, int[] machineAt) {}

  /** One action in one state, with its cost for the stage. */
  record Choice(int mask, double cost) {}

  /** Each state's choices. */
  Choice[][] choices();

  /** Fills {@code expected[state][choice]} with the mean of {@code values} one stage on. */
  void expect(double[] values, double[][] expected);

  Place place(int[] levels);

  /** The positions that could trade places, some replaced and some kept, at the same cost. */
  default int interchangeable(int state, int mask) {
    return 0;
  }

  /** The chances above zero in a row, scaled to sum to 1 so that rounded input leaks no value. */
  record Row(int[] to, double[] chance) {
    static Row of(double[] dense) {
      double sum = Arrays.stream(dense).sum();
      int[] to = IntStream.range(0, dense.length).filter(i -> dense[i] > 0).toArray();
      return new Row(to, Arrays.stream(to).mapToDouble(i -> dense[i] / sum).toArray());
    }

    static long width(double[] dense) {
      return Arrays.stream(dense).filter(chance -> chance > 0).count();
    }
  }
}
