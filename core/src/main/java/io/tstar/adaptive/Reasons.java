package io.tstar.adaptive;

import io.tstar.adaptive.Evidence.Total;
import io.tstar.input.Words;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Explanation;
import io.tstar.settings.Categories;
import io.tstar.settings.ClassSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts a fit into a fleet manager's words, with the same figures by name. */
final class Reasons {
  private static final String LOST_VALUE = "lost resale value";
  private static final int MOST_DRIVERS = 3;

  private final ClassSettings settings;
  private final Fit fit;
  private final WearRecord record;
  private final AssetHistory history;
  private final Map<String, Object> figures = new LinkedHashMap<>();

  Reasons(ClassSettings settings, Fit fit) {
    this.settings = settings;
    this.fit = fit;
    record = fit.record;
    history = record.history;
  }

  Explanation explanation() {
    String reason = costs() + drivers() + sources() + defaults();
    figures.put("classAssets", (long) fit.taught.evidence.get(Total.ASSETS));
    figures.put("classAssetYears", rounded(classPeriods() * history.periodYears(), 100));
    double classRate = fit.taught.spread.base();
    classRate +=
        fit.taught.loading * Ages.valueAt(fit.taught.rates, record.ageAt(history.periods()));
    figures.put("classWearPerYear", rounded(classRate * record.newPrice, 100));
    if (!fit.curve.hasMinimum()) {
      return new Explanation(reason, null, null, figures, warnings());
    }
    Fit.Interval interval = fit.interval();
    Double high = interval.high() < Ages.HORIZON ? interval.high() : null;
    return new Explanation(reason, interval.low(), high, figures, warnings());
  }

  private String costs() {
    double age = history.ageYears();
    double closed = history.periods() * history.periodYears();
    double unobserved = history.firstObserved() * history.periodYears();
    double spent = history.price() - history.resale().applyAsDouble(closed);
    spent += fit.curve.runningCost(0, unobserved);
    for (double[] series : history.costs().values()) {
      spent += sum(series, history.firstObserved());
    }
    double nextYear = fit.curve.cost(age, age + 1);
    figures.put("costPerYear", rounded(spent / closed, 100));
    figures.put("nextYearCost", rounded(nextYear, 100));
    String soFar = Words.money(spent / closed) + " a year";
    String next = Words.money(nextYear);
    String best = Words.money(fit.curve.bestAverage()) + " a year";
    if (fit.curve.perMeterUnit()) {
      double perUnit = spent / (Use.meanRate(history) * closed);
      double nextPerUnit = nextYear / fit.curve.service(age, age + 1);
      figures.put("costPerMeterUnit", rounded(perUnit, 10_000));
      figures.put("nextYearCostPerMeterUnit", rounded(nextPerUnit, 10_000));
      soFar += " (" + perUnit(perUnit) + ")";
      next += " (" + perUnit(nextPerUnit) + ")";
      best = perUnit(fit.curve.bestAverage());
    }
    String against = fit.curve.hasMinimum() ? ", against " + best + " over its best life" : "";
    return "It has cost " + soFar + " so far; next year should cost " + next + against + ".";
  }

  private String perUnit(double amount) {
    String unit =
        switch (history.meterUnit()) {
          case KM -> "km";
          case MI -> "mile";
          default -> "hour";
        };
    return (amount < 10 ? Words.decimal(amount, 3) : Words.money(amount)) + " per " + unit;
  }

  /** Next year's cost by category. Wear is shared out as it fell over the last three years. */
  private Map<String, Double> nextYearByCategory() {
    double age = history.ageYears();
    double used = fit.curve.service(age, age + 1) / record.use.unitsPerYear();
    double wear =
        fit.curve.runningCost(age, age + 1) - record.calendarRate - record.fuelRate * used;
    int recent = Math.max(0, history.periods() - (int) Math.round(3 / history.periodYears()));
    Map<String, Double> parts = new TreeMap<>();
    Map<String, Double> recentWear = new TreeMap<>();
    history
        .costs()
        .forEach(
            (category, series) -> {
              if (category.equals(Categories.FUEL)) {
                parts.put(category, record.fuelRate * used);
              } else if (Categories.isSteady(category)) {
                parts.put(category, record.steadyRate(series, false));
              } else if (sum(series, recent) > 0) {
                recentWear.put(category, sum(series, recent));
              }
            });
    if (recentWear.isEmpty()) {
      recentWear.put(Categories.REPAIR, 1.0);
    }
    double all = 0;
    for (double amount : recentWear.values()) {
      all += amount;
    }
    for (Map.Entry<String, Double> entry : recentWear.entrySet()) {
      parts.put(entry.getKey(), wear * entry.getValue() / all);
    }
    String capital = settings.interestRate() > 0 ? LOST_VALUE + " and interest" : LOST_VALUE;
    parts.merge(capital, fit.curve.capitalCost(age, age + 1), Double::sum);
    return parts;
  }

  private String drivers() {
    List<Map.Entry<String, Double>> parts = new ArrayList<>(nextYearByCategory().entrySet());
    parts.removeIf(part -> part.getValue() < 0.005);
    parts.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    List<Map<String, Object>> drivers = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, Double> part : parts.subList(0, Math.min(MOST_DRIVERS, parts.size()))) {
      Map<String, Object> driver = new LinkedHashMap<>();
      driver.put("category", part.getKey());
      driver.put("nextYearCost", rounded(part.getValue(), 100));
      drivers.add(driver);
      words.add(spoken(part.getKey()) + " (" + Words.money(part.getValue()) + ")");
    }
    figures.put("drivers", drivers);
    return words.isEmpty() ? "" : " Most of next year's cost is " + listed(words) + ".";
  }

  private String sources() {
    // What the class contributes is itself partly this asset's history.
    double ofClass = Math.min(1, record.observedPeriods() / Math.max(1, classPeriods()));
    double credibility = fit.own.credibility();
    double share = credibility + (1 - credibility) * ofClass;
    long assets = (long) fit.taught.evidence.get(Total.ASSETS);
    figures.put("ownHistoryShare", rounded(share, 100));
    if (ofClass == 1) {
      return " The forecast rests on its own history, as its class has no more to teach.";
    }
    double level = fit.own.relativeLevel();
    figures.put("wearAgainstClass", rounded(level, 100));
    return " Its upkeep runs at "
        + Words.decimal(level, 1)
        + " times the usual for its age; "
        + Words.percent(share)
        + " of that comes from its own history, the rest from its class of "
        + Words.count(assets, "asset")
        + ".";
  }

  private String defaults() {
    List<String> keys = new ArrayList<>();
    List<String> words = new ArrayList<>();
    if (settings.isDefault("resale") && !history.valued()) {
      keys.add("resale");
      words.add("resale value");
    }
    if (settings.isDefault("interestRate")) {
      keys.add("interestRate");
      words.add("no interest");
    }
    if (settings.isDefault("inflationRate")) {
      keys.add("inflationRate");
      words.add("no inflation");
    }
    if (settings.isDefault("downtimeCostPerDay")) {
      keys.add("downtimeCostPerDay");
      words.add("free downtime");
    }
    figures.put("defaultsUsed", keys);
    return words.isEmpty() ? "" : " Defaults used: " + listed(words) + ".";
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (settings.meterBasis() && !record.use.metered()) {
      warnings.add("The basis is meter, but readings do not show its use: cost per year is used.");
    }
    if (record.first > history.firstObserved()) {
      warnings.add(
          "Its workshop bills seem to be missing before the age of "
              + Words.years(record.first * history.periodYears())
              + ", so those years are estimated.");
    }
    if (record.ageWhenBought >= 0.5 && history.ageAtPurchaseYears() == 0) {
      warnings.add(
          "From its starting meter it is taken to have been "
              + Words.years(record.ageWhenBought)
              + " old when bought.");
    }
    if (fit.curve.bestAge() <= 1 && history.resale().applyAsDouble(0) > 0.95 * history.price()) {
      warnings.add(
          "It is cheapest when new only because so little value is lost on purchase: "
              + "check resale.initialDrop.");
    }
    return warnings;
  }

  private double classPeriods() {
    return fit.taught.evidence.get(Total.PERIODS);
  }

  private static String spoken(String category) {
    return switch (category) {
      case Categories.REPAIR -> "repairs";
      case Categories.SERVICE -> "servicing";
      case Categories.UNCATEGORISED -> "uncategorised costs";
      default -> category;
    };
  }

  private static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  private static double sum(double[] series, int from) {
    double sum = 0;
    for (int k = from; k < series.length; k++) {
      sum += series[k];
    }
    return sum;
  }

  private static double rounded(double value, double perUnit) {
    return Math.rint(value * perUnit) / perUnit;
  }
}
