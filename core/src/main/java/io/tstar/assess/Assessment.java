package io.tstar.assess;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.alert.Status;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What tstar holds of one asset, as written to the assessment topic. Only {@code status}, {@code
 * reason}, {@code firstAlertDate} and {@code acknowledged} depend on the order of its events.
 *
 * @param optimalAgeYears null when cost per year has no minimum
 * @param totalCost every booked cost, without the price
 * @param costPerYear what owning it has cost per year, up to its last closed period
 * @param costOfWaiting the expected extra cost of keeping it one more year; negative while keeping
 *     is the cheaper
 * @param deferralCosts the expected extra cost of replacing it one, two and three years late
 * @param replacementPrice the class's stated price for a successor, else its own in today's money
 * @param resaleAtReplacement its value on {@code plannedDate}, or now if that has passed
 * @param replaceBy the day on which its costs or its policy make it due; null if neither does
 * @param plannedDate when to plan its replacement, which may have passed; null only for an asset
 *     that is retired or has no in-service date
 * @param plannedBecause "cost", "policy", "habit" or "type"
 * @param repairLimit the largest repair bill that is worth paying today
 * @param successorLifeYears how long its successor is expected to be kept
 * @param successorResale what that successor is expected to fetch then
 * @param missing the fields of its registration that the rule needs and lacks
 * @param figures the rule's further figures behind {@code reason}
 */
public record Assessment(
    String asset,
    @Nullable String name,
    @JsonProperty("class") String assetClass,
    Status status,
    String reason,
    String rule,
    @Nullable LocalDate asOf,
    @Nullable Double ageYears,
    @Nullable Double optimalAgeYears,
    @Nullable Double optimalAgeLowYears,
    @Nullable Double optimalAgeHighYears,
    @Nullable LocalDate replaceBy,
    BigDecimal totalCost,
    long costCount,
    @Nullable Double meter,
    @Nullable Double usage,
    String meterUnit,
    @Nullable Double resaleValue,
    @Nullable LocalDate firstAlertDate,
    List<String> warnings,
    @Nullable LocalDate inService,
    @Nullable BigDecimal price,
    @Nullable String currency,
    @Nullable String line,
    @Nullable Double costPerYear,
    @Nullable Double costOfWaiting,
    List<Double> deferralCosts,
    @Nullable Double replacementPrice,
    @Nullable Double resaleAtReplacement,
    @Nullable LocalDate plannedDate,
    @Nullable String plannedBecause,
    @Nullable Double repairLimit,
    @Nullable Double successorLifeYears,
    @Nullable Double successorResale,
    boolean stale,
    List<String> missing,
    boolean acknowledged,
    @Nullable LocalDate snoozedUntil,
    @Nullable String note,
    Map<String, Object> figures) {}
