package io.tstar.assess;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.alert.Status;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of an assessment by which a fleet is listed, sorted, counted and planned. */
public record Summary(
    String asset,
    @Nullable String name,
    @JsonProperty("class") String assetClass,
    Status status,
    @Nullable LocalDate asOf,
    @Nullable Double ageYears,
    @Nullable Double optimalAgeYears,
    @Nullable LocalDate replaceBy,
    double totalCost,
    long costCount,
    @Nullable Double costPerYear,
    @Nullable Double costOfWaiting,
    List<Double> deferralCosts,
    @Nullable Double replacementPrice,
    @Nullable Double resaleAtReplacement,
    @Nullable String currency,
    boolean stale,
    List<String> missing,
    int warningCount,
    boolean acknowledged,
    @Nullable LocalDate snoozedUntil,
    @Nullable Double resaleValue,
    @Nullable LocalDate plannedDate,
    @Nullable String plannedBecause,
    @Nullable Double successorLifeYears,
    @Nullable Double successorResale,
    boolean considerNotReplacing) {

  /** The statuses, the most pressing first. */
  public static final List<Status> URGENCY =
      List.of(
          Status.REPLACE_NOW, Status.REPLACE_SOON, Status.KEEP, Status.NEEDS_DATA, Status.RETIRED);

  /** The most pressing status first, and within it the highest cost of waiting. */
  public static final Comparator<Summary> WORKLIST =
      Comparator.comparingInt(Summary::urgency)
          .thenComparing(Summary::costOfWaiting, Comparator.nullsLast(Comparator.reverseOrder()))
          .thenComparing(Summary::asset);

  public static Summary of(Assessment a) {
    return new Summary(
        a.asset(),
        a.name(),
        a.assetClass(),
        a.status(),
        a.asOf(),
        a.ageYears(),
        a.optimalAgeYears(),
        a.replaceBy(),
        a.totalCost().doubleValue(),
        a.costCount(),
        a.costPerYear(),
        a.costOfWaiting(),
        a.deferralCosts(),
        a.replacementPrice(),
        a.resaleAtReplacement(),
        a.currency(),
        a.stale(),
        a.missing(),
        a.warnings().size(),
        a.acknowledged(),
        a.snoozedUntil(),
        a.resaleValue(),
        a.plannedDate(),
        a.plannedBecause(),
        a.successorLifeYears(),
        a.successorResale(),
        Boolean.TRUE.equals(a.figures().get("considerNotReplacing")));
  }

  /** 0 for REPLACE_NOW, rising as a status asks for less attention. */
  public int urgency() {
    return URGENCY.indexOf(status);
  }

  /** Whether it is in use and lacks a price or an in-service date. */
  public boolean isIncomplete() {
    return !missing.isEmpty() && status != Status.RETIRED;
  }

  /** Whether it is in use and has a warning other than that it is stale. */
  public boolean hasWarnings() {
    return warningCount > (stale ? 1 : 0) && status != Status.RETIRED;
  }

  public boolean isDue() {
    return status == Status.REPLACE_NOW || status == Status.REPLACE_SOON;
  }

  public boolean isSnoozedOn(LocalDate today) {
    return snoozedUntil != null && snoozedUntil.isAfter(today);
  }
}
