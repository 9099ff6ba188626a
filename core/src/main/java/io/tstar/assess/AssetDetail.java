package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent;
import io.tstar.ledger.Book;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Forecast;
import io.tstar.rule.Market;
import io.tstar.rule.Rule;
import io.tstar.rule.Study;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The curves behind an asset's assessment, for its page.
 *
 * @param costUnit what the costs of {@code observed} and {@code curve} are per: year, km, mi or h
 * @param observed the cost of owning it up to each closed period's end; empty if its first years
 *     are unobserved and the rule has no view of them
 * @param curve the rule's expected cost of owning it up to each age
 * @param estimates the optimal age that each closed period gives, with today's class curve
 * @param unobservedYears how many of its first years the records do not cover
 * @param categories its booked costs, largest first, before inflation
 */
public record AssetDetail(
    Assessment assessment,
    String costUnit,
    List<Point> observed,
    List<Point> curve,
    List<Point> estimates,
    double unobservedYears,
    List<CategoryCost> categories,
    Inputs inputs,
    Registration registration) {

  private static final int CURVE_POINTS = 120;
  private static final int MOST_ESTIMATES = 160;

  /** A value at an age; null where there is none. */
  public record Point(double ageYears, @Nullable Double value) {}

  /** A category's total, and its cost in each year of the asset's age. */
  public record CategoryCost(
      String category, double total, boolean excluded, List<Double> byYear) {}

  /** The inputs that a what-if can change; the resale figures are null under other methods. */
  public record Inputs(
      double interestRate, @Nullable Double initialDrop, @Nullable Double ratePerYear) {
    /** A learned curve is shown as the declining one that meets it at this age. */
    private static final double MATCHED_YEARS = 8;

    static Inputs of(ClassSettings settings, Resale resale) {
      if (resale instanceof Resale.Learned) {
        double kept = Math.pow(resale.share(MATCHED_YEARS) / resale.share(0), 1 / MATCHED_YEARS);
        return new Inputs(
            settings.interestRate(),
            Math.rint(100 * (1 - resale.share(0))) / 100,
            Math.rint(100 * (1 - kept)) / 100);
      }
      return resale instanceof Resale.Declining declining
          ? new Inputs(settings.interestRate(), declining.initialDrop(), declining.ratePerYear())
          : new Inputs(settings.interestRate(), null, null);
    }
  }

  /** The fields of its registration that its assessment lacks, which a correction must repeat. */
  public record Registration(
      @Nullable Double startMeter,
      @Nullable LocalDate recordsBegin,
      @Nullable Double ageAtPurchaseYears) {}

  /** The detail of an asset that has just been assessed. With no rule it has no curves. */
  public static AssetDetail of(
      Asset asset, Assessment assessment, @Nullable Rule rule, LocalDate today) {
    ClassSettings settings = asset.settings();
    Market market = rule == null ? Market.of(settings) : asset.market(rule);
    Inputs inputs = Inputs.of(settings, market.resale(Double.NaN));
    AssetEvent.Registered given = asset.state.registration;
    Registration registration =
        given == null
            ? new Registration(null, null, null)
            : new Registration(
                given.startMeter(), given.recordsBegin(), given.ageAtPurchaseYears());
    AssetHistory history = rule == null ? null : asset.history(rule, today);
    if (rule == null || history == null) {
      return new AssetDetail(
          assessment,
          "year",
          List.of(),
          List.of(),
          List.of(),
          0,
          categories(asset),
          inputs,
          registration);
    }
    Study study = rule.study(history);
    Forecast forecast =
        asset.state.estimate instanceof Estimate.NeedsData ? null : study.forecast();
    boolean perUnit = forecast != null && forecast.perMeterUnit();
    return new AssetDetail(
        assessment,
        perUnit ? history.meterUnit().symbol() : "year",
        observed(
            study.history(), forecast, settings.interestRate(), perUnit ? history.usage() : null),
        forecast == null ? List.of() : curve(history, forecast, assessment),
        estimates(history, rule),
        history.firstObserved() * history.periodYears(),
        categories(asset),
        inputs,
        registration);
  }

  /** With interest, costs and the service that they buy are discounted alike, as in the curve. */
  private static List<Point> observed(
      AssetHistory history,
      @Nullable Forecast forecast,
      double interest,
      double @Nullable [] usage) {
    List<Point> points = new ArrayList<>();
    if (history.firstObserved() > 0 && forecast == null) {
      return points;
    }
    double[] totals = history.totals();
    double step = history.periodYears();
    double spent = 0;
    double service = 0;
    for (int k = 0; k < history.periods(); k++) {
      double age = (k + 1) * step;
      double discount = Math.pow(1 + interest, step / 2 - age);
      double resale = history.resale().applyAsDouble(age) * Math.pow(1 + interest, -age);
      double work = forecast == null ? step : forecast.service(age - step, age);
      service += discount * (usage == null ? work : usage[k] - (k == 0 ? 0 : usage[k - 1]));
      if (k >= history.firstObserved()) {
        spent += discount * totals[k];
        points.add(point(age, (history.price() - resale + spent) / service));
      } else if (forecast != null && k == history.firstObserved() - 1) {
        spent = forecast.averageCost(age) * service - history.price() + resale;
      }
    }
    return points;
  }

  private static List<Point> curve(AssetHistory history, Forecast forecast, Assessment assessment) {
    double age = requireNonNullElse(assessment.ageYears(), 0.0);
    double optimal = requireNonNullElse(assessment.optimalAgeYears(), age);
    double end = Math.max(5, Math.max(age + 2, Math.min(1.5 * optimal, age + 40)));
    double start = history.periodYears();
    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(i -> start + (end - start) * i / CURVE_POINTS)
        .mapToObj(years -> point(years, forecast.averageCost(years)))
        .toList();
  }

  private static List<Point> estimates(AssetHistory history, Rule rule) {
    List<Point> points = new ArrayList<>();
    int stride = 1 + history.periods() / MOST_ESTIMATES;
    for (int closed = history.periods(); closed > history.firstObserved(); closed -= stride) {
      Estimate estimate =
          Assessor.estimate(
              rule.study(closed == history.periods() ? history : history.upTo(closed)));
      points.add(
          point(
              closed * history.periodYears(),
              estimate instanceof Estimate.OptimalAge optimal ? optimal.years() : Double.NaN));
    }
    Collections.reverse(points);
    return points;
  }

  private static List<CategoryCost> categories(Asset asset) {
    Book book = asset.state.book;
    int perYear = 12 / asset.settings().periodMonths();
    List<CategoryCost> categories = new ArrayList<>();
    book.totals(book.periods(), false, asset.store)
        .costs()
        .forEach(
            (category, series) -> {
              List<Double> byYear = new ArrayList<>();
              for (int from = 0;
                  from < series.length && asset.state.inService() != null;
                  from += perYear) {
                byYear.add(sum(series, from, Math.min(series.length, from + perYear)));
              }
              boolean excluded = asset.settings().excludeCategories().contains(category);
              categories.add(
                  new CategoryCost(category, sum(series, 0, series.length), excluded, byYear));
            });
    categories.sort(Comparator.comparingDouble(CategoryCost::total).reversed());
    return categories;
  }

  private static double sum(double[] series, int from, int to) {
    return Math.rint(Arrays.stream(series, from, to).sum() * 100) / 100;
  }

  private static Point point(double age, double value) {
    return new Point(age, Double.isFinite(value) ? value : null);
  }
}
