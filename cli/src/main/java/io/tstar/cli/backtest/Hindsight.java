package io.tstar.cli.backtest;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.input.Limits;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When one rule would have fired for one asset, and what the asset went on to cost. All but the
 * last cost are null if it never fired.
 *
 * @param yearsAfter how long the records go on after the alert
 * @param costPerYearAfter every cost booked in that time, plus resale value lost, per year; null
 *     for under half a year
 * @param costUnit what the two averages are per: year, km, mi or h
 * @param averageCostAtAlert the cost of owning it, had it been sold at the alert
 * @param averageCostAsKept the same up to the end of its records
 */
record Hindsight(
    String asset,
    @JsonProperty("class") String assetClass,
    String rule,
    @Nullable LocalDate alertDate,
    @Nullable Double alertAgeYears,
    @Nullable Double yearsAfter,
    @Nullable Double costPerYearAfter,
    String costUnit,
    @Nullable Double averageCostAtAlert,
    @Nullable Double averageCostAsKept) {

  /**
   * One rule over a whole fleet.
   *
   * @param meanChange the mean relative change in an asset's average cost, had every alert been
   *     followed: below zero if the rule would have saved money
   */
  record Summary(
      String rule,
      int assets,
      int alerted,
      @Nullable Double meanAlertAgeYears,
      @Nullable Double meanChange) {}

  static Hindsight of(AssetDetail detail, TestedRule rule, FirstAlerts.@Nullable Fired alert) {
    Assessment end = detail.assessment();
    Double age = alert == null ? null : alert.ageYears();
    Double after = null;
    Double perYear = null;
    if (alert != null && age != null) {
      after = Math.max(0, requireNonNullElse(end.ageYears(), age) - age);
      BigDecimal booked =
          end.totalCost().subtract(requireNonNullElse(alert.totalCost(), BigDecimal.ZERO));
      double lost =
          requireNonNullElse(alert.resaleValue(), 0.0) - requireNonNullElse(end.resaleValue(), 0.0);
      perYear = after < 0.5 ? null : (booked.doubleValue() + lost) / after;
    }
    return new Hindsight(
        end.asset(),
        end.assetClass(),
        rule.id(),
        alert == null ? null : alert.date(),
        age,
        after,
        perYear,
        detail.costUnit(),
        age == null ? null : averageNear(detail, age),
        averageNear(detail, 2.0 * Limits.HISTORY_YEARS));
  }

  static Summary summarise(TestedRule rule, List<Hindsight> all) {
    List<Hindsight> rows = all.stream().filter(row -> row.rule.equals(rule.id())).toList();
    DoubleSummaryStatistics ages = new DoubleSummaryStatistics();
    DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
    for (Hindsight row : rows) {
      if (row.alertAgeYears != null) {
        ages.accept(row.alertAgeYears);
      }
      if (row.averageCostAsKept != null) {
        changes.accept(requireNonNullElse(row.change(), 0.0));
      }
    }
    return new Summary(
        rule.id(),
        rows.size(),
        (int) ages.getCount(),
        ages.getCount() == 0 ? null : ages.getAverage(),
        changes.getCount() == 0 ? null : changes.getAverage());
  }

  /** The relative change in its average cost, had it been sold at the alert. */
  @JsonProperty
  @Nullable Double change() {
    return averageCostAtAlert == null || averageCostAsKept == null || averageCostAsKept <= 0
        ? null
        : averageCostAtAlert / averageCostAsKept - 1;
  }

  private static @Nullable Double averageNear(AssetDetail detail, double age) {
    return detail.observed().stream()
        .min(Comparator.comparingDouble(point -> Math.abs(point.ageYears() - age)))
        .map(AssetDetail.Point::value)
        .orElse(null);
  }
}
