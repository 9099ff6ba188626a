package io.tstar.life;

import static java.util.Objects.requireNonNull;

import io.tstar.input.BadInputException;

/**
 * The value of money over time.
 *
 * @param rate a year's interest, from 0 to 1
 * @param costTiming when in each year its running cost is paid; resale is always at a year's end
 */
public record Interest(double rate, CostTiming costTiming) {
  public static final Interest NONE = new Interest(0, CostTiming.END);

  /** When in a year its running cost is paid. */
  public enum CostTiming {
    START,
    END
  }

  public Interest {
    check(rate);
    requireNonNull(costTiming, "costTiming");
  }

  static void check(double rate) {
    if (!(rate >= 0 && rate <= 1)) {
      throw new BadInputException("interestRate must be from 0 to 1, not " + rate + ".");
    }
  }

  /** The present value of 1 paid with the running cost of this year, counted from 1. */
  double weight(int year) {
    return Math.pow(1 + rate, costTiming == CostTiming.START ? 1 - year : -year);
  }
}
