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
 * @param spans the costs that built up over several periods; {@code costs} holds them too, evenly
 *     spread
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
    Dealings dealings,
    List<SpanCost> spans,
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

  /** The value lost per year: up to its sale if that is known, else over the closed periods. */
  public double lostValuePerYear() {
    Dealings.Sale sale = dealings.sale();
    if (sale != null && sale.amount() != null && sale.ageYears() > 0) {
      return (price - sale.amount()) / sale.ageYears();
    }
    double closed = periods * periodYears;
    return (price - resale.applyAsDouble(closed)) / closed;
  }

  /** Whether a valuation or its sale informs {@code resale}. */
  public boolean valued() {
    return !dealings.knownValues().isEmpty();
  }

  /** Its {@link Market#intensity} over the closed periods. */
  public double intensity() {
    return usage == null || periods == 0
        ? Double.NaN
        : Market.intensity(usage[periods - 1], periods * periodYears, meterUnit);
  }

  /** The same with the market's resale curve, and its inflation taken out up to the present age. */
  public AssetHistory in(Market market) {
    double rate = market.inflationRate();
    double restatedPrice = price * Math.pow(1 + rate, ageYears);
    Dealings restated = dealings.restated(rate, ageYears);
    return new AssetHistory(
        restatedPrice,
        periodYears,
        ageYears,
        ageAtPurchaseYears,
        startMeter,
        periods,
        firstObserved,
        recordsBeginStated,
        rate == 0 ? costs : costsAtPresentPrices(rate),
        usage,
        meterUnit,
        market.value(restatedPrice, restated, intensity()),
        restated,
        spans,
        inspections,
        line);
  }

  private SortedMap<String, double[]> costsAtPresentPrices(double rate) {
    double perPeriod = Math.pow(1 + rate, -periodYears);
    double first = Math.pow(1 + rate, ageYears - periodYears / 2);
    SortedMap<String, double[]> restated = new TreeMap<>();
    costs.forEach(
        (category, series) -> {
          double[] amounts = new double[periods];
          double factor = first;
          for (int k = 0; k < periods; k++) {
            amounts[k] = series[k] * factor;
            factor *= perPeriod;
          }
          restated.put(category, amounts);
        });
    return restated;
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
        dealings.beforeSale(),
        spans,
        inspections.stream().filter(seen -> seen.period() < closed).toList(),
        line);
  }
}
