package io.tstar.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MarkovModelTest {
  private static final double[] COSTS = {2, 3, 7};
  private static final double[][] WEAR = {{0.4, 0.3, 0.3}, {0, 0.3, 0.7}, {0, 0, 1}};
  private static final Wear ALONE = new Wear.Independent(WEAR);

  @Test
  void givesThePapersParallelTable() {
    MarkovPolicy policy = new MarkovModel(2, COSTS, 4, 0.2, ALONE).solve(5);
    assertThat(policy.decide(new int[] {1, 2}, 2).value()).isCloseTo(6.72, within(1e-9));
    assertThat(policy.decide(new int[] {1, 1}, 5).value()).isCloseTo(5.74671712, within(1e-8));
    assertThat(policy.decide(new int[] {3, 2}, 5).action()).containsExactly(1, 0);
    assertThat(policy.longRun(new int[] {3, 2}).forecastHorizon()).isEqualTo(3);
  }

  @Test
  void theLongRunCanReplaceWhatOneStageKeeps() {
    MarkovPolicy policy = new MarkovModel(2, COSTS, 9, 0.95, ALONE).solve(1);
    assertThat(policy.decide(new int[] {1, 3}, 1).action()).containsExactly(0, 0);
    assertThat(policy.longRun(new int[] {1, 3}).action()).containsExactly(0, 1);
    assertThat(policy.longRun(new int[] {1, 3}).forecastHorizon()).isEqualTo(121);
  }

  @Test
  void aWornNeighbourTakesAMiddlingMachineWithIt() {
    double[][][] wear = {
      {{0.6, 0.4, 0}, {0, 0.3, 0.7}, {0, 0, 1}},
      {{0.5, 0.5, 0}, {0, 0.2, 0.8}, {0, 0, 1}},
      {{0.3, 0.7, 0}, {0, 0.1, 0.9}, {0, 0, 1}}
    };
    MarkovPolicy policy = new MarkovModel(3, COSTS, 6, 0.9, new Wear.ByWorstOther(wear)).solve(12);
    assertThat(policy.decide(new int[] {3, 1, 2}, 12).value()).isCloseTo(83.958091, within(1e-6));
    assertThat(policy.longRun(new int[] {3, 1, 2}).action()).containsExactly(1, 0, 1);
    assertThat(policy.longRun(new int[] {3, 1, 2}).forecastHorizon()).isEqualTo(78);
  }

  @Property(tries = 40, seed = "4")
  void theShortCutsAgreeWithTheJointMatrix(@ForAll long seed, @ForAll boolean parallel) {
    Random random = new Random(seed);
    double[][][] matrices = new double[3][][];
    Arrays.setAll(matrices, i -> parallel && i > 0 ? matrices[0] : randomWear(random, 3));
    Wear wear = parallel ? new Wear.Independent(matrices[0]) : new Wear.ByWorstOther(matrices);
    double[] costs = random.doubles(3, 0, 10).sorted().toArray();
    double price = 12 * random.nextDouble();
    double discount = 0.1 + 0.85 * random.nextDouble();
    double[][] joint = new double[27][27];
    for (int from = 0; from < 27; from++) {
      int[] x = state(from);
      for (int to = 0; to < 27; to++) {
        joint[from][to] = 1;
        for (int k = 0; k < 3; k++) {
          int worst = Math.max(x[(k + 1) % 3], x[(k + 2) % 3]);
          joint[from][to] *= matrices[worst - 1][x[k] - 1][state(to)[k] - 1];
        }
      }
    }
    MarkovPolicy quick = new MarkovModel(3, costs, price, discount, wear).solve(6);
    MarkovPolicy full = new MarkovModel(3, costs, price, discount, new Wear.Joint(joint)).solve(6);
    for (int number = 0; number < 27; number++) {
      int[] x = state(number);
      assertThat(quick.decide(x, 6).value()).isCloseTo(full.decide(x, 6).value(), within(1e-9));
      assertThat(quick.decide(x, 6).action()).isEqualTo(full.decide(x, 6).action());
      assertThat(quick.longRun(x)).usingRecursiveComparison().isEqualTo(full.longRun(x));
    }
  }

  @Test
  void tiedActionsAreNamedAndKept() {
    // Keeping a worn machine costs 3 for ever; replacing costs 1 + 3, then 1 for ever: 4.5 each.
    Wear still = new Wear.Independent(new double[][] {{1, 0}, {0, 1}});
    MarkovPolicy policy = new MarkovModel(2, new double[] {1, 3}, 3, 1 / 3.0, still).solve(1);
    MarkovPolicy.LongRun tied = policy.longRun(new int[] {1, 2});
    assertThat(tied.action()).containsExactly(0, 0);
    assertThat(tied.forecastHorizon()).isNull();
    assertThat(tied.tiedMachines()).containsExactly(2);
  }

  @Test
  void whenNothingCostsAnythingEverythingIsTied() {
    MarkovPolicy policy = new MarkovModel(1, new double[3], 0, 0.9, ALONE).solve(2);
    assertThat(policy.decide(new int[] {3}, 2).tied()).isTrue();
    assertThat(policy.longRun(new int[] {3}).action()).containsExactly(0);
  }

  @Test
  void tenThousandParallelMachinesAddUp() {
    int[] worn = new int[10_000];
    Arrays.fill(worn, 3);
    MarkovPolicy policy = new MarkovModel(worn.length, COSTS, 4, 0.2, ALONE).solve(5);
    assertThat(policy.decide(worn, 5).value()).isCloseTo(65_735.856, within(1e-3));
    assertThat(policy.longRun(worn).action()).containsOnly(1);
  }

  @Test
  void aLineOfSixIsSmallAndALineOfFortyIsRefused() {
    double[][][] matrices = new double[4][][];
    Arrays.setAll(matrices, i -> randomWear(new Random(i), 4));
    Wear wear = new Wear.ByWorstOther(matrices);
    double[] costs = {1, 2, 4, 20};
    MarkovModel six = new MarkovModel(6, costs, 6, 0.95, wear);
    assertThat(six.work()).isLessThan(1e8);
    assertThat(six.solve(50).decide(new int[] {4, 1, 1, 4, 1, 1}, 50).action())
        .containsExactly(1, 0, 0, 1, 0, 0);
    for (int machines : new int[] {20, 40, 10_000}) {
      assertThatThrownBy(() -> new MarkovModel(machines, costs, 6, 0.95, wear).solve(50))
          .hasMessageStartingWith("machines is past the size limit");
    }
    assertThatThrownBy(() -> new MarkovModel(6, costs, 6, 1 - 1e-12, wear).solve(1))
        .hasMessageContaining("size limit");
  }

  @Test
  void badInputNamesItsField() {
    Wear leaky = new Wear.Independent(new double[][] {{1, 0}, {0, 0.9}});
    assertThatThrownBy(() -> new MarkovModel(1, new double[2], 1, 0.5, leaky))
        .hasMessage("transition[1] must sum to 1, not 0.9.");
    assertThatThrownBy(() -> new MarkovModel(1, COSTS, 1, 0.5, leaky))
        .hasMessageStartingWith("transition must have 3 rows");
    assertThatThrownBy(() -> new MarkovModel(1, COSTS, -1, 0.5, ALONE))
        .hasMessage("replacementCost must not be negative.");
    assertThatThrownBy(() -> new MarkovModel(1, COSTS, 1, 1, ALONE))
        .hasMessageStartingWith("discount");
  }

  private static int[] state(int number) {
    return new int[] {number / 9 + 1, number / 3 % 3 + 1, number % 3 + 1};
  }

  private static double[][] randomWear(Random random, int levels) {
    double[][] matrix = new double[levels][levels];
    for (int from = 0; from < levels; from++) {
      double rest = 1;
      for (int to = from; to < levels; to++) {
        matrix[from][to] = to == levels - 1 ? rest : rest * random.nextDouble();
        rest -= matrix[from][to];
      }
    }
    return matrix;
  }
}
