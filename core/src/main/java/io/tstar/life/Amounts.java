package io.tstar.life;

import io.tstar.input.BadInputException;

/** Checks and compares amounts of money. */
final class Amounts {
  private static final double LARGEST = 1e15;
  private static final double ROUNDING = 1e-12;

  private Amounts() {}

  static double checked(double amount, String name) {
    if (!(amount >= 0 && amount <= LARGEST)) {
      throw new BadInputException(name + " must be from 0 to 1e15, not " + amount + ".");
    }
    return amount;
  }

  /** Whether the first is the greater by more than rounding error. */
  static boolean exceeds(double first, double second) {
    return first - second > ROUNDING * Math.max(Math.abs(first), Math.abs(second));
  }
}
