package io.tstar.group;

import io.tstar.input.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * How one item fails. Its unit of time is the unit of every interval and cost rate. Each
 * constructor throws {@link BadInputException}, naming the field, for an unusable value.
 */
public sealed interface FailureModel {
  double meanLife();

  /**
   * The model of Adeniji and Hakimi: an item fails at the rate 1 - exp(-rate x t), t after the last
   * group replacement. Run to failure, it fails at the constant {@code rate}.
   */
  record Saturating(double rate) implements FailureModel {
    public Saturating {
      GroupModel.checkRange("rate", rate, 1e-15, 1e15);
    }

    @Override
    public double meanLife() {
      return 1 / rate;
    }
  }

  /** Weibull lives. Items wear out only when the shape is above 1. */
  record Weibull(double shape, double scale) implements FailureModel {
    public Weibull {
      GroupModel.checkRange("shape", shape, 0.05, 1000);
      GroupModel.checkRange("scale", scale, 1e-15, 1e15);
    }

    @Override
    public double meanLife() {
      return scale * Math.exp(Gamma.logGamma(1 + 1 / shape));
    }

    /** The chance that a new item fails by this age. */
    public double failedBy(double age) {
      return -Math.expm1(-Math.pow(age / scale, shape));
    }
  }

  /** A mortality table: the chance that a new item fails in its first period, its second, ... */
  record Table(List<Double> probabilities) implements FailureModel {
    public Table {
      probabilities = List.copyOf(probabilities);
      if (probabilities.isEmpty() || probabilities.size() > 5_000) {
        throw new BadInputException("probabilities must list from 1 to 5,000 periods.");
      }
      double sum = 0;
      for (int i = 0; i < probabilities.size(); i++) {
        GroupModel.checkRange("probabilities[" + i + "]", probabilities.get(i), 0, 1);
        sum += probabilities.get(i);
      }
      if (Math.abs(sum - 1) > 1e-6) {
        throw new BadInputException("probabilities must sum to 1, not " + (float) sum + ".");
      }
    }

    @Override
    public double meanLife() {
      return IntStream.range(0, probabilities.size())
          .mapToDouble(i -> (i + 1) * probabilities.get(i))
          .sum();
    }
  }
}
