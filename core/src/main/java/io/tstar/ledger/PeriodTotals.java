package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import io.tstar.rule.AssetHistory.Inspection;
import io.tstar.rule.SpanCost;
import io.tstar.store.BinaryReader;
import io.tstar.store.StoredFormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An asset's first so many periods as series, with its valuations and inspections of any period.
 */
public final class PeriodTotals {
  private final int periods;
  private final List<String> categories;
  private final boolean wantsReadings;
  private final double[] @Nullable [] amounts;
  private final long[] costCounts;
  private double @Nullable [] downtimeDays;
  private final List<Reading> readings;
  private final NavigableMap<Integer, Double> valuations = new TreeMap<>();
  private final List<Inspection> inspections = new ArrayList<>();
  private final List<SpanCost> spans = new ArrayList<>();

  PeriodTotals(int periods, List<String> categories, boolean wantsReadings) {
    this.periods = periods;
    this.categories = categories;
    this.wantsReadings = wantsReadings;
    amounts = new double[categories.size()][];
    costCounts = new long[periods];
    readings = new ArrayList<>(wantsReadings ? 3 * periods : 0);
  }

  /**
   * The cost by period of each category that has any, with each span spread evenly over its
   * periods. The caller may change the result, and so calls this once.
   */
  public SortedMap<String, double[]> costs() {
    SortedMap<String, double[]> costs = new TreeMap<>();
    for (int category = 0; category < categories.size(); category++) {
      double[] series = amounts[category];
      if (series != null) {
        costs.put(categories.get(category), series);
      }
    }
    for (SpanCost span : spans) {
      double[] series = costs.computeIfAbsent(span.category(), unused -> new double[periods]);
      for (int period = (int) span.start(); period < Math.min(periods, span.end()); period++) {
        series[period] += span.amountIn(period);
      }
    }
    return costs;
  }

  /** The costs that built up over several periods, of which the first is among these. */
  public List<SpanCost> spans() {
    return spans;
  }

  public long[] costCounts() {
    return costCounts;
  }

  public double @Nullable [] downtimeDays() {
    return downtimeDays;
  }

  /** Each period's last valuation, by its day since 1970. */
  public NavigableMap<Integer, Double> valuations() {
    return valuations;
  }

  public List<Inspection> inspections() {
    return inspections;
  }

  /**
   * Checks the readings of these periods; {@code registration} gives the meter's unit and start.
   */
  public MeterCheck meter(AssetEvent.@Nullable Registered registration) {
    return new MeterCheck(readings, registration);
  }

  /** Takes a period's sample of readings in its stored form. */
  void addReadings(int period, BinaryReader in) {
    if (wantsReadings && period < periods) {
      ReadingSample.readInto(readings, in);
    }
  }

  void countCosts(int period, long count) {
    if (period < periods) {
      costCounts[period] = count;
    }
  }

  void addCost(int period, int category, long amount) {
    if (amount != 0 && period < periods) {
      requireKnown(category);
      double[] series = amounts[category];
      if (series == null) {
        series = new double[periods];
        amounts[category] = series;
      }
      series[period] = amount / PeriodRow.UNIT;
    }
  }

  private void addSpan(Span span, long amount) {
    requireKnown(span.category());
    double start = (double) span.start() / Span.PARTS;
    if (start < periods) {
      double end = (double) span.end() / Span.PARTS;
      spans.add(new SpanCost(categories.get(span.category()), start, end, amount / PeriodRow.UNIT));
    }
  }

  private void requireKnown(int category) {
    if (category >= amounts.length) {
      throw new StoredFormatException("A stored period has a category that its asset lacks.");
    }
  }

  void addRareParts(PeriodRow row) {
    if (row.valuation != null) {
      valuations.put(row.valuation.day(), row.valuation.value());
    }
    if (row.condition != null) {
      inspections.add(new Inspection(row.period, (int) row.condition.value(), row.replaced));
    }
    if (row.spans != null) {
      row.spans.forEach(this::addSpan);
    }
    if (row.period >= periods) {
      return;
    }
    if (row.downtime != 0) {
      downtimeDays = downtimeDays == null ? new double[periods] : downtimeDays;
      downtimeDays[row.period] = row.downtime / PeriodRow.UNIT;
    }
    if (wantsReadings) {
      readings.addAll(row.sample.readings());
    }
  }
}
