package io.tstar.cli.solve;

import io.tstar.input.Words;
import java.util.Locale;

/** How a solver's numbers are shown. */
final class Figures {
  private Figures() {}

  /** A number to about six digits, so that both 2.9667 and 404,847 read well. */
  static String figure(double value) {
    double size = Math.abs(value);
    if (size >= 1e15 || (size > 0 && size < 1e-3)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    return Words.decimal(value, size >= 100_000 || size == 0 ? 0 : size >= 100 ? 2 : 4);
  }
}
