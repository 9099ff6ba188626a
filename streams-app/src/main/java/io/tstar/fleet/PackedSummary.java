package io.tstar.fleet;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A summary in about a quarter of the memory, so that a million fit in a small heap. */
final class PackedSummary {
  private static final int NO_DAY = Integer.MIN_VALUE;
  private static final Map<Object, Object> SHARED = new ConcurrentHashMap<>();
  private static final int MOST_SHARED = 100_000;

  private final @Nullable String name;
  private final Kind kind;
  private final int asOf;
  private final int replaceBy;
  private final int plannedDate;
  private final int snoozedUntil;
  private final int costCount;
  private final double totalCost;
  private final double replacementPrice;
  private final float ageYears;
  private final float optimalAgeYears;
  private final float costPerYear;
  private final float costOfWaiting;
  private final float resaleAtReplacement;
  private final float resaleValue;
  private final float successorLifeYears;
  private final float successorResale;
  private final float oneYearLate;
  private final float twoYearsLate;
  private final float threeYearsLate;

  /** What many assets have alike, held once. */
  private record Kind(
      String assetClass,
      Status status,
      @Nullable String currency,
      boolean stale,
      List<String> missing,
      int warningCount,
      boolean acknowledged,
      @Nullable String plannedBecause,
      boolean considerNotReplacing) {}

  PackedSummary(Summary row) {
    Kind own =
        new Kind(
            row.assetClass(),
            row.status(),
            row.currency(),
            row.stale(),
            row.missing(),
            row.warningCount(),
            row.acknowledged(),
            row.plannedBecause(),
            row.considerNotReplacing());
    kind = SHARED.size() < MOST_SHARED ? (Kind) SHARED.computeIfAbsent(own, same -> same) : own;
    name = row.name();
    asOf = pack(row.asOf());
    replaceBy = pack(row.replaceBy());
    plannedDate = pack(row.plannedDate());
    snoozedUntil = pack(row.snoozedUntil());
    costCount = (int) Math.min(Integer.MAX_VALUE, row.costCount());
    totalCost = row.totalCost();
    replacementPrice = requireNonNullElse(row.replacementPrice(), Double.NaN);
    ageYears = pack(row.ageYears());
    optimalAgeYears = pack(row.optimalAgeYears());
    costPerYear = pack(row.costPerYear());
    costOfWaiting = pack(row.costOfWaiting());
    resaleAtReplacement = pack(row.resaleAtReplacement());
    resaleValue = pack(row.resaleValue());
    successorLifeYears = pack(row.successorLifeYears());
    successorResale = pack(row.successorResale());
    List<Double> late = row.deferralCosts();
    oneYearLate = late.size() < 3 ? Float.NaN : pack(late.get(0));
    twoYearsLate = late.size() < 3 ? Float.NaN : pack(late.get(1));
    threeYearsLate = late.size() < 3 ? Float.NaN : pack(late.get(2));
  }

  Summary unpack(String asset) {
    return new Summary(
        asset,
        name,
        kind.assetClass(),
        kind.status(),
        date(asOf),
        number(ageYears),
        number(optimalAgeYears),
        date(replaceBy),
        totalCost,
        costCount,
        number(costPerYear),
        number(costOfWaiting),
        Float.isNaN(oneYearLate)
            ? List.of()
            : List.of((double) oneYearLate, (double) twoYearsLate, (double) threeYearsLate),
        number(replacementPrice),
        number(resaleAtReplacement),
        kind.currency(),
        kind.stale(),
        kind.missing(),
        kind.warningCount(),
        kind.acknowledged(),
        date(snoozedUntil),
        number(resaleValue),
        date(plannedDate),
        kind.plannedBecause(),
        number(successorLifeYears),
        number(successorResale),
        kind.considerNotReplacing());
  }

  private static int pack(@Nullable LocalDate date) {
    return date == null ? NO_DAY : (int) date.toEpochDay();
  }

  private static float pack(@Nullable Double number) {
    return number == null ? Float.NaN : number.floatValue();
  }

  private static @Nullable LocalDate date(int day) {
    return day == NO_DAY ? null : LocalDate.ofEpochDay(day);
  }

  private static @Nullable Double number(double number) {
    return Double.isNaN(number) ? null : number;
  }
}
