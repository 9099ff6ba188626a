package io.tstar.unit;

import java.util.List;

/**
 * The time from a day on which a group's items were all new to its next group replacement, or to
 * its clock. Days count from 0, and both ends are included.
 *
 * @param losses in order of day
 */
record Cycle(int days, List<Loss> losses) {
  static final int UNKNOWN = -1;

  /** Items that failed on one day; they were fitted on day {@code installed}, or it is unknown. */
  record Loss(int day, int count, int installed) {}

  long failures() {
    return losses.stream().mapToLong(Loss::count).sum();
  }

  long daysWithFailures() {
    return losses.stream().mapToInt(Loss::day).distinct().count();
  }
}
