package io.tstar.settings;

import io.tstar.input.Section;
import java.util.Arrays;
import java.util.List;

/** How the share of its price that an asset would sell for falls with its years in service. */
public sealed interface Resale {
  double share(double years);

  /** Nothing is recovered. */
  record None() implements Resale {
    @Override
    public double share(double years) {
      return 0;
    }
  }

  /** A drop on purchase, then the same fraction of what is left each year. */
  record Declining(double initialDrop, double ratePerYear) implements Resale {
    @Override
    public double share(double years) {
      return (1 - initialDrop) * Math.pow(1 - ratePerYear, years);
    }
  }

  /** A drop on purchase, then the same fraction of that value each year, down to a floor. */
  record StraightLine(double initialDrop, double ratePerYear, double floor) implements Resale {
    @Override
    public double share(double years) {
      return Math.max(floor, (1 - initialDrop) * (1 - ratePerYear * years));
    }
  }

  /** Shares at the end of years 1, 2 and so on, joined by lines; the last one holds. */
  record Table(double initialDrop, List<Double> shares) implements Resale {
    @Override
    public double share(double years) {
      int year = (int) years;
      if (year >= shares.size()) {
        return shares.get(shares.size() - 1);
      }
      double from = year == 0 ? 1 - initialDrop : shares.get(year - 1);
      return from + (shares.get(year) - from) * (years - year);
    }
  }

  /**
   * A declining curve that may fall faster, or slower, in its first years than later.
   *
   * @param earlyLoss the logarithm of the extra share that is lost over the first few years
   */
  record Learned(double initialDrop, double ratePerYear, double earlyLoss) implements Resale {
    /** How much of the early loss has happened by this age, from 0 to 1. */
    public static double earlyPart(double years) {
      return 1 - Math.exp(-years / 2);
    }

    /** A refit asks for many shares, and on Java 17 log1p and expm1 are slow native calls. */
    @Override
    public double share(double years) {
      return (1 - initialDrop)
          * Math.exp(years * Math.log(1 - ratePerYear) - earlyLoss * earlyPart(years));
    }
  }

  static Resale read(Section section) {
    section.allowing("method", "initialDrop", "ratePerYear", "lifeYears", "floor", "values");
    double drop = section.number("initialDrop", 0, 0, 1);
    double rate = section.number("ratePerYear", 0.15, 0, 1);
    List<String> methods = List.of("declining", "none", "straight-line", "table");
    return switch (section.choice("method", "declining", methods)) {
      case "none" -> new None();
      case "straight-line" -> {
        double floor = section.number("floor", 0, 0, 1);
        if (section.has("lifeYears") && drop < 1) {
          rate = Math.max(0, 1 - floor / (1 - drop)) / section.number("lifeYears", 1, 0.1, 100);
        }
        yield new StraightLine(drop, rate, floor);
      }
      case "table" -> {
        List<Double> shares = Arrays.stream(section.numbers("values")).boxed().toList();
        if (shares.isEmpty() || shares.stream().anyMatch(share -> share < 0 || share > 1)) {
          throw section.error("values", "must list shares of the price, each from 0 to 1");
        }
        yield new Table(drop, shares);
      }
      default -> new Declining(drop, rate);
    };
  }
}
