package io.tstar.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the price of each year's money at which the assets, each choosing alone, just keep the
 * budgets.
 *
 * <p>At any prices, the sum of each asset's cheapest priced schedule, less the price of the whole
 * budgets, is a lower bound on the cost of a plan. The prices sought make that bound greatest. It
 * is concave but has sharp ridges, along which plain subgradient steps crawl, so it is climbed with
 * Shor's r-algorithm. A large fleet is stood in for by a sample.
 */
final class MoneyPrices {
  private static final int SAMPLE = 2_000;
  private static final int MOST_TRIALS_A_YEAR = 60;
  private static final double PRECISION = 1e-5;
  private static final double DILATION = 2.5;

  private record Sampled(Choices choices, double weight) {}

  private final List<Sampled> sample = new ArrayList<>();
  private final int years;
  private final double total;

  MoneyPrices(Fleet fleet, int years) {
    this.years = years;
    total = IntStream.range(0, fleet.size()).mapToDouble(fleet::typicalSpend).sum();
    // An asset's chance follows its size, so the few that could fill a year's budget are all taken.
    // The golden ratio spreads the draws evenly without falling in step with a pattern in the list.
    for (int asset = 0; asset < fleet.size(); asset++) {
      double chance =
          fleet.size() <= SAMPLE ? 1 : Math.min(1, SAMPLE * fleet.typicalSpend(asset) / total);
      if ((asset * 0.6180339887498949) % 1 < chance) {
        sample.add(new Sampled(fleet.choices(asset, new Choices(years)), 1 / chance));
      }
    }
  }

  double[] at(double[] budgets) {
    double[] prices = new double[years];
    double[] slope = new double[years];
    double[] best = prices.clone();
    double highest = bound(prices, budgets, slope);
    double[][] space = new double[years][years];
    for (int year = 0; year < years; year++) {
      space[year][year] = 1;
    }
    double step = 0.2;
    int trials = 0;
    while (trials < MOST_TRIALS_A_YEAR * years) {
      double[] before = slope.clone();
      double[] direction = times(space, unit(transposedTimes(space, slope)));
      double moved = 0;
      int steps = 0;
      do {
        for (int year = 0; year < years; year++) {
          prices[year] += step * direction[year];
        }
        moved += step * Math.sqrt(dot(direction, direction));
        double value = bound(prices, budgets, slope);
        if (value > highest) {
          highest = value;
          best = prices.clone();
        }
        step *= ++steps >= 3 ? 1.3 : 1;
      } while (++trials < MOST_TRIALS_A_YEAR * years && dot(direction, slope) > 0);
      if (moved < PRECISION) {
        break;
      }
      dilate(space, before, slope);
    }
    return Arrays.stream(best).map(price -> Math.max(0, price)).toArray();
  }

  /** The sample's lower bound at these prices. Its slope is written to {@code slope}. */
  private double bound(double[] prices, double[] budgets, double[] slope) {
    CheapestSchedule cheapest = new CheapestSchedule(years);
    Arrays.fill(slope, 0);
    double value = 0;
    for (Sampled each : sample) {
      int schedule = cheapest.find(each.choices, budgets, prices);
      each.choices.addSpend(schedule, each.weight, slope);
      value += each.weight * cheapest.value();
    }
    for (int year = 0; year < years; year++) {
      if (prices[year] >= 0) {
        value -= prices[year] * budgets[year];
        slope[year] -= budgets[year];
      } else {
        // A price cannot be negative. A steep slope leads the search back.
        slope[year] = total;
        value += prices[year] * total;
      }
    }
    return value;
  }

  /** Shrinks later steps in the direction in which the slope has just changed: across the ridge. */
  private static void dilate(double[][] space, double[] before, double[] after) {
    double[] change = new double[after.length];
    Arrays.setAll(change, year -> after[year] - before[year]);
    double[] across = unit(transposedTimes(space, change));
    for (double[] row : space) {
      double shrink = (1 / DILATION - 1) * dot(row, across);
      for (int column = 0; column < row.length; column++) {
        row[column] += shrink * across[column];
      }
    }
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
  }

  private static double[] transposedTimes(double[][] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int row = 0; row < vector.length; row++) {
      for (int column = 0; column < vector.length; column++) {
        product[column] += matrix[row][column] * vector[row];
      }
    }
    return product;
  }

  private static double[] unit(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    return length == 0 ? vector : Arrays.stream(vector).map(each -> each / length).toArray();
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
