package io.tstar.replay;

import io.tstar.assess.ClassModel;
import io.tstar.rule.FleetPrior;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one class knows in each month of a replay, which is what the months before have taught. */
final class MonthlyModels {
  private final NavigableMap<Integer, ClassModel> afterMonth = new TreeMap<>();
  private final ClassModel untaught;

  /** Takes the class's evidence and the fleet's prior, each by the months in which it changed. */
  MonthlyModels(
      ClassModel untaught,
      NavigableMap<Integer, long[]> sums,
      NavigableMap<Integer, FleetPrior> priors) {
    this.untaught = untaught;
    NavigableSet<Integer> months = new TreeSet<>(sums.keySet());
    months.addAll(priors.keySet());
    long[] sum = {};
    FleetPrior prior = FleetPrior.NONE;
    for (Integer month : months) {
      sum = sums.getOrDefault(month, sum);
      prior = priors.getOrDefault(month, prior);
      afterMonth.put(month, untaught.taught(sum, prior));
    }
  }

  static int monthOf(LocalDate day) {
    return day.getYear() * 12 + day.getMonthValue();
  }

  ClassModel on(LocalDate day) {
    return orUntaught(afterMonth.lowerEntry(monthOf(day)));
  }

  /** What it knows when the replay has ended. */
  ClassModel last() {
    return orUntaught(afterMonth.lastEntry());
  }

  private ClassModel orUntaught(Map.@Nullable Entry<Integer, ClassModel> known) {
    return known == null ? untaught : known.getValue();
  }
}
