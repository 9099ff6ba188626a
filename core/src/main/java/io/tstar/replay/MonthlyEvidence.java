package io.tstar.replay;

import io.tstar.assess.Contribution;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Gathers, from any threads, how a class's evidence changes month by month. */
final class MonthlyEvidence {
  private static final long[] NOTHING = new long[0];

  /** The tick that ends the replay counts as a month after all others. */
  private static final int LAST_TICK = Integer.MAX_VALUE;

  /** Each thread has sums of its own, since sharing them is slower than adding them up later. */
  private final Map<Thread, Map<Integer, long[]>> byMonth = new ConcurrentHashMap<>();

  /** An asset's evidence has changed on this day. */
  void exchange(LocalDate day, long[] before, long[] after) {
    exchange(MonthlyModels.monthOf(day), before, after);
  }

  /** An asset's evidence has changed in the tick that ends the replay. */
  void exchangeAtLast(long[] before, long[] after) {
    exchange(LAST_TICK, before, after);
  }

  private void exchange(Integer month, long[] before, long[] after) {
    Map<Integer, long[]> own =
        byMonth.computeIfAbsent(Thread.currentThread(), unused -> new HashMap<>());
    long[] sum = own.getOrDefault(month, NOTHING);
    int length = Math.max(before.length, after.length);
    if (sum.length < length) {
      sum = Arrays.copyOf(sum, length);
      own.put(month, sum);
    }
    for (int i = 0; i < before.length; i++) {
      sum[i] -= before[i];
    }
    for (int i = 0; i < after.length; i++) {
      sum[i] += after[i];
    }
  }

  /** Adds what this class teaches the fleet in each month to the fleet's evidence. */
  void addToFleet(MonthlyEvidence fleet, Rule rule) {
    long[] before = NOTHING;
    for (Map.Entry<Integer, long[]> month : sums().entrySet()) {
      long[] after = rule.fleetEvidence(month.getValue());
      fleet.exchange(month.getKey(), before, after);
      before = after;
    }
  }

  /** For the fleet's evidence: its prior at the end of each month in which that changed. */
  NavigableMap<Integer, FleetPrior> priors() {
    NavigableMap<Integer, FleetPrior> priors = new TreeMap<>();
    FleetPrior before = FleetPrior.NONE;
    for (Map.Entry<Integer, long[]> month : sums().entrySet()) {
      FleetPrior prior = FleetPrior.of(month.getValue());
      if (!prior.equals(before)) {
        priors.put(month.getKey(), prior);
      }
      before = prior;
    }
    return priors;
  }

  /** The evidence at the end of each month in which it changed. */
  NavigableMap<Integer, long[]> sums() {
    NavigableMap<Integer, long[]> sums = new TreeMap<>();
    for (Map<Integer, long[]> ofThread : byMonth.values()) {
      ofThread.forEach((month, change) -> sums.merge(month, change, MonthlyEvidence::add));
    }
    long[] sum = NOTHING;
    for (Map.Entry<Integer, long[]> month : sums.entrySet()) {
      sum = add(sum, month.getValue());
      month.setValue(sum);
    }
    return sums;
  }

  private static long[] add(long[] sum, long[] change) {
    return Contribution.add(sum, change, 1);
  }
}
