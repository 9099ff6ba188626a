package io.tstar.rule;

import io.tstar.event.MeterUnit;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a rule knows of one asset: its closed periods, oldest first. Ages are years since the asset
 * entered service with this fleet, and period {@code k} (from 0) ends at {@code (k + 1) *
 * periodYears}. Money is already brought to one year's value where inflation is set. Rules must not
 * change the arrays.
 *
 * @param price the purchase price; NaN only under a rule that needs none
 * @param ageYears the age on the asset's clock, at or past the end of the last closed period
 * @param ageAtPurchaseYears the stated age when bought used, else 0
 * @param startMeter the stated reading on entering service, else 0
 * @param periods how many periods are closed, which is the length of every array
 * @param firstObserved the first period that the records cover in full; those before it are
 *     unobserved, not free. It is at most {@code periods}.
 * @param recordsBeginStated whether the user said when records begin; if not, {@code firstObserved}
 *     was inferred from the asset's first cost
 * @param costs each category's cost by period, without the excluded categories, with downtime
 * @param usage use since entering service at each period's end, interpolated between accepted
 *     readings and carried on past the last; null when readings cannot tell
 * @param resale the resale value at any age, valuations included
 * @param valued whether any valuation informs {@code resale}
 * @param inspections the last condition event of each period, the open one included, in date order
 */
public record AssetHistory(
    double price,
    double periodYears,
    double ageYears,
    double ageAtPurchaseYears,
    double startMeter,
    int periods,
    int firstObserved,
    boolean recordsBeginStated,
    SortedMap<String, double[]> costs,
    double @Nullable [] usage,
    MeterUnit meterUnit,
    DoubleUnaryOperator resale,
    boolean valued,
    List<Inspection> inspections,
    @Nullable String line) {

  /** A condition level seen in a period; {@code replaced} if it was renewed in that period. */
  public record Inspection(int period, int level, boolean replaced) {}

  /** The cost of each closed period over all categories. */
  public double[] totals() {
    double[] totals = new double[periods];
    for (double[] series : costs.values()) {
      for (int k = 0; k < periods; k++) {
        totals[k] += series[k];
      }
    }
    return totals;
  }

  /** The history as it stood when {@code closed} periods had closed. */
  public AssetHistory upTo(int closed) {
    SortedMap<String, double[]> earlier = new TreeMap<>();
    costs.forEach((category, series) -> earlier.put(category, Arrays.copyOf(series, closed)));
    return new AssetHistory(
        price,
        periodYears,
        closed * periodYears,
        ageAtPurchaseYears,
        startMeter,
        closed,
        Math.min(firstObserved, closed),
        recordsBeginStated,
        earlier,
        usage == null ? null : Arrays.copyOf(usage, closed),
        meterUnit,
        resale,
        valued,
        inspections.stream().filter(seen -> seen.period() < closed).toList(),
        line);
  }
}
