package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.ledger.MeterCheck;
import io.tstar.ledger.PeriodCalendar;
import io.tstar.ledger.PeriodTotals;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Dealings;
import io.tstar.rule.Market;
import io.tstar.rule.SpanCost;
import io.tstar.settings.Categories;
import io.tstar.settings.ClassSettings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns an asset's totals into the history that its rule is given. */
final class Histories {
  /** So long a silence before the first cost is a gap in the records, whatever follows. */
  private static final double SURE_GAP_YEARS = 3;

  /**
   * A shorter one is a gap if, at the pace of the year after, it would have held this many costs.
   */
  private static final double COSTS_MISSED = 6;

  private final Registered registration;
  private final @Nullable Retired retirement;
  private final ClassSettings settings;
  private final PeriodCalendar calendar;
  private final int moneyYear;

  Histories(
      Registered registration,
      @Nullable Retired retirement,
      ClassSettings settings,
      PeriodCalendar calendar,
      int moneyYear) {
    this.registration = registration;
    this.retirement = retirement;
    this.settings = settings;
    this.calendar = calendar;
    this.moneyYear = moneyYear;
  }

  /** Checking readings is most of a refit's work, so it is left out when no rule would look. */
  boolean needsReadings() {
    return switch (settings.rule()) {
      case "markov" -> false;
      case "sequential" -> settings.meterBasis() || !settings.isDefault("model");
      default -> true;
    };
  }

  AssetHistory of(PeriodTotals totals, int periods) {
    LocalDate begin =
        registration.recordsBegin() != null ? registration.recordsBegin() : settings.recordsBegin();
    int firstObserved =
        begin == null ? inferFirstObserved(totals.costCounts()) : firstPeriodFrom(begin);
    for (SpanCost span : totals.spans()) {
      firstObserved = Math.min(firstObserved, (int) Math.ceil(span.start()));
    }
    Dealings dealings = dealings(totals);
    return new AssetHistory(
        price(),
        settings.periodYears(),
        Math.max(periods * settings.periodYears(), 1 / PeriodCalendar.DAYS_PER_YEAR),
        requireNonNullElse(registration.ageAtPurchaseYears(), 0.0),
        requireNonNullElse(registration.startMeter(), 0.0),
        periods,
        Math.min(periods, firstObserved),
        begin != null,
        costs(totals, periods),
        needsReadings() ? totals.meter(registration).usageByPeriod(calendar, periods) : null,
        MeterCheck.unitOf(registration),
        Market.valueCurve(price(), settings.resale(), dealings.beforeSale()),
        dealings,
        totals.spans().stream()
            .filter(span -> !settings.excludeCategories().contains(span.category()))
            .toList(),
        totals.inspections(),
        registration.line());
  }

  /** The price in the chosen year's money, or NaN if there is none. */
  double price() {
    BigDecimal price = registration.price();
    return price == null ? Double.NaN : price.doubleValue() * inflation(calendar.start());
  }

  Dealings dealings(PeriodTotals totals) {
    NavigableMap<Double, Double> valuations = new TreeMap<>();
    totals
        .valuations()
        .forEach(
            (day, amount) ->
                valuations.put(calendar.ageOn(day), amount * inflation(LocalDate.ofEpochDay(day))));
    Dealings.Sale sale = null;
    if (retirement != null) {
      BigDecimal amount = retirement.amount();
      sale =
          new Dealings.Sale(
              calendar.ageOn(retirement.date().toEpochDay()),
              amount == null ? null : amount.doubleValue() * inflation(retirement.date()));
    }
    LocalDate start = calendar.start();
    return new Dealings(
        start.getYear() + (start.getDayOfYear() - 1) / PeriodCalendar.DAYS_PER_YEAR,
        settings.inflationRate() == 0 ? null : moneyYear + 0.5,
        valuations,
        sale);
  }

  private SortedMap<String, double[]> costs(PeriodTotals totals, int periods) {
    SortedMap<String, double[]> costs = totals.costs();
    if (settings.inflationRate() != 0) {
      for (int period = 0; period < periods; period++) {
        double factor = inflation(calendar.firstDayOf(period).plusDays(15L * calendar.months()));
        for (double[] series : costs.values()) {
          series[period] *= factor;
        }
      }
    }
    double[] daysDown = totals.downtimeDays();
    if (daysDown != null && settings.downtimeCostPerDay() > 0) {
      double[] series = costs.computeIfAbsent(Categories.DOWNTIME, unused -> new double[periods]);
      Arrays.setAll(
          series, period -> series[period] + daysDown[period] * settings.downtimeCostPerDay());
    }
    for (String excluded : settings.excludeCategories()) {
      costs.remove(excluded);
    }
    return costs;
  }

  /** What brings an amount of this day to the middle of the chosen year. */
  private double inflation(LocalDate day) {
    if (settings.inflationRate() == 0) {
      return 1;
    }
    double years =
        moneyYear + 0.5 - day.getYear() - day.getDayOfYear() / PeriodCalendar.DAYS_PER_YEAR;
    return Math.pow(1 + settings.inflationRate(), years);
  }

  private int firstPeriodFrom(LocalDate begin) {
    return begin.isAfter(calendar.start()) ? calendar.periodOf(begin.minusDays(1)) + 1 : 0;
  }

  /** The period of the first cost is only partly covered when records began in it. */
  private int inferFirstObserved(long[] costCounts) {
    int first = 0;
    while (first < costCounts.length && costCounts[first] == 0) {
      first++;
    }
    if (first == costCounts.length) {
      return first;
    }
    int end = Math.min(costCounts.length, first + 12 / calendar.months());
    long following = 0;
    for (int period = first; period < end; period++) {
      following += costCounts[period];
    }
    boolean gap =
        first * settings.periodYears() >= SURE_GAP_YEARS
            || (double) following * first / (end - first) >= COSTS_MISSED;
    return gap ? first + 1 : 0;
  }
}
