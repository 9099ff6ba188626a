package io.tstar.replay;

import io.tstar.assess.Lesson;
import java.time.LocalDate;
import java.util.NavigableMap;

/** What one class knows in each month of a replay, which is what the months before have taught. */
final class Lessons {
  private final int firstMonth;
  private final Lesson[] byMonth;
  private final Lesson last;

  /**
   * Takes the class's evidence at the end of each month in which it changed, and after the tick.
   */
  Lessons(Lesson untaught, NavigableMap<Integer, long[]> sums, long[] lastSum) {
    firstMonth = sums.isEmpty() ? 0 : sums.firstKey();
    byMonth = new Lesson[sums.isEmpty() ? 1 : sums.lastKey() - firstMonth + 2];
    byMonth[0] = untaught;
    for (int i = 1; i < byMonth.length; i++) {
      long[] sum = sums.get(firstMonth + i - 1);
      byMonth[i] = sum == null ? byMonth[i - 1] : untaught.taught(sum);
    }
    last = untaught.taught(lastSum);
  }

  static int monthOf(LocalDate day) {
    return day.getYear() * 12 + day.getMonthValue();
  }

  Lesson on(LocalDate day) {
    return byMonth[Math.max(0, Math.min(byMonth.length - 1, monthOf(day) - firstMonth))];
  }

  /** What it knows when the replay has ended. */
  Lesson last() {
    return last;
  }
}
