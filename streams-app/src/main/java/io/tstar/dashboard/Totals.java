package io.tstar.dashboard;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Running sums over some of a fleet's assets. */
final class Totals {
  private final long[] byUrgency = new long[Summary.URGENCY.size()];
  private final DoubleSummaryStatistics ages = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics optimalAges = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics costsPerYear = new DoubleSummaryStatistics();
  private long inUse;
  private double costOfWaiting;

  void add(Summary row) {
    byUrgency[row.urgency()]++;
    if (row.status() == Status.RETIRED) {
      return;
    }
    inUse++;
    add(ages, row.ageYears());
    add(optimalAges, row.optimalAgeYears());
    add(costsPerYear, row.costPerYear());
    if (row.status() == Status.REPLACE_NOW) {
      costOfWaiting += Math.max(0, requireNonNullElse(row.costOfWaiting(), 0.0));
    }
  }

  private static void add(DoubleSummaryStatistics sums, @Nullable Double value) {
    if (value != null) {
      sums.accept(value);
    }
  }

  long assets() {
    return Arrays.stream(byUrgency).sum();
  }

  Map<Status, Long> statuses() {
    Map<Status, Long> counts = new LinkedHashMap<>();
    for (int urgency = 0; urgency < byUrgency.length; urgency++) {
      counts.put(Summary.URGENCY.get(urgency), byUrgency[urgency]);
    }
    return counts;
  }

  Overview.Money asMoney(@Nullable String currency) {
    return new Overview.Money(currency, inUse, rounded(costOfWaiting));
  }

  Overview.ClassRow asClass(String name, @Nullable String currency) {
    return new Overview.ClassRow(
        name,
        currency,
        inUse,
        statuses(),
        mean(ages),
        mean(optimalAges),
        mean(costsPerYear),
        rounded(costOfWaiting),
        optimalAges.getCount());
  }

  private static @Nullable Double mean(DoubleSummaryStatistics sums) {
    return sums.getCount() == 0 ? null : rounded(sums.getAverage());
  }

  private static double rounded(double value) {
    return Math.rint(value * 100) / 100;
  }
}
