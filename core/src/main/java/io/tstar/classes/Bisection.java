package io.tstar.classes;

import java.util.function.DoublePredicate;

/** Finds where a condition begins to hold. */
final class Bisection {
  private static final int HALVINGS = 30;

  private Bisection() {}

  /** Searches from a value where it does not hold towards one, on either side, where it does. */
  static double firstWhere(DoublePredicate holds, double notYet, double already) {
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (notYet + already) / 2;
      if (holds.test(middle)) {
        already = middle;
      } else {
        notYet = middle;
      }
    }
    return already;
  }
}
