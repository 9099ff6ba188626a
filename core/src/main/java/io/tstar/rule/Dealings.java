package io.tstar.rule;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When an asset was bought, and what it has since been valued or sold at.
 *
 * @param purchaseYear the day on which it entered service, as a year with a fraction
 * @param moneyYear the year, with a fraction, to whose money the settings have brought every
 *     amount; null when amounts are as booked
 * @param valuations the last valuation of each period, by age
 */
public record Dealings(
    double purchaseYear,
    @Nullable Double moneyYear,
    NavigableMap<Double, Double> valuations,
    @Nullable Sale sale) {

  public static final Dealings NONE =
      new Dealings(2000, null, Collections.emptyNavigableMap(), null);

  /** Its retirement; {@code amount} is null if what it fetched is not known. */
  public record Sale(double ageYears, @Nullable Double amount) {}

  /** The valuations, and what it really fetched as the last of them. */
  public NavigableMap<Double, Double> knownValues() {
    if (sale == null || sale.amount() == null) {
      return valuations;
    }
    NavigableMap<Double, Double> values = new TreeMap<>(valuations.headMap(sale.ageYears()));
    values.put(sale.ageYears(), sale.amount());
    return values;
  }

  /** The same in the money of one age, where prices rise at this yearly rate. */
  public Dealings restated(double inflationRate, double moneyAge) {
    if (inflationRate == 0) {
      return this;
    }
    NavigableMap<Double, Double> values = new TreeMap<>();
    valuations.forEach(
        (age, amount) -> values.put(age, amount * Math.pow(1 + inflationRate, moneyAge - age)));
    Sale sold =
        sale == null || sale.amount() == null
            ? sale
            : new Sale(
                sale.ageYears(),
                sale.amount() * Math.pow(1 + inflationRate, moneyAge - sale.ageYears()));
    return new Dealings(purchaseYear, purchaseYear + moneyAge, values, sold);
  }

  public Dealings beforeSale() {
    return new Dealings(purchaseYear, moneyYear, valuations, null);
  }
}
