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
import java.util.Set;
import java.util.TreeMap;

/** Puts a fit into a fleet manager's words, with the same figures by name. */
final class Reasons {
  private static final String LOST_VALUE = "lost resale value";
  private static final int MOST_DRIVERS = 3;
  private static final Set<String> NOT_UPKEEP = Set.of(Categories.ACCIDENT, Categories.DOWNTIME);

  private final ClassSettings settings;
  private final Fit fit;
  private final Outlook outlook;
  private final CostCurve curve;
  private final WearRecord record;
  private final AssetHistory history;
  private final Map<String, Object> figures = new LinkedHashMap<>();

  Reasons(Fit fit) {
    this.fit = fit;
    settings = fit.settings;
    outlook = fit.outlook;
    curve = outlook.own();
    record = fit.record;
    history = record.history;
  }

  Explanation explanation() {
    Grounds grounds = new Grounds(settings, fit.market, history);
    Doubts doubts = new Doubts(fit);
    Map<String, Double> nextYear = nextYearByCategory();
    String reason =
        costs() + drivers(nextYear) + sources() + grounds.describe(figures) + missing(doubts);
    figures.put("nextYearUpkeep", rounded(upkeep(nextYear) * grounds.toMoneyOfClock(), 100));
    figures.put("classAssets", (long) fit.taught.evidence.get(Total.ASSETS));
    double classPeriods = fit.taught.evidence.get(Total.PERIODS);
    figures.put("classAssetYears", rounded(classPeriods * history.periodYears(), 100));
    double age = record.ageAt(history.periods());
    double classRate =
        fit.taught.spread.base() + fit.taught.loading * Ages.valueAt(fit.taught.rates, age);
    classRate *= fit.taught.adjustment.use(age);
    figures.put("classWearPerYear", rounded(classRate * record.newPrice, 100));
    if (!outlook.hasMinimum()) {
      return new Explanation(reason, null, null, figures, warnings());
    }
    Doubts.Interval interval = doubts.interval();
    return new Explanation(reason, interval.low(), interval.high(), figures, warnings());
  }

  private String costs() {
    double age = history.ageYears();
    double closed = history.periods() * history.periodYears();
    double running = curve.runningCost(0, history.firstObserved() * history.periodYears());
    for (double[] series : history.costs().values()) {
      running += sum(series, history.firstObserved());
    }
    double perYear = history.lostValuePerYear() + running / closed;
    double nextYear = outlook.cost(age, age + 1);
    double service = outlook.service(age, age + 1);
    figures.put("costPerYear", rounded(perYear, 100));
    figures.put("nextYearCost", rounded(nextYear, 100));
    figures.put("successorNextYearCost", rounded(outlook.successorCost() * service, 100));
    if (outlook.successorLife() < outlook.horizon()) {
      figures.put("successorLifeYears", outlook.successorLife());
    }
    String soFar = Words.money(perYear) + " a year";
    String next = Words.money(nextYear);
    String against = Words.money(outlook.successorCost() * service);
    if (outlook.perMeterUnit()) {
      double perUnit = perYear / Use.meanRate(history);
      figures.put("costPerMeterUnit", rounded(perUnit, 10_000));
      figures.put("nextYearCostPerMeterUnit", rounded(nextYear / service, 10_000));
      soFar += " (" + perUnit(perUnit) + ")";
      next += " (" + perUnit(nextYear / service) + ")";
      against = perUnit(outlook.successorCost());
    }
    if (settings.typicalSuccessor()) {
      against =
          ", against " + against + " for the same work from an ordinary new one over its life";
    } else {
      against = outlook.hasMinimum() ? ", against " + against + " over its best life" : "";
    }
    return "It has cost "
        + soFar
        + " so far; next year should cost "
        + next
        + against
        + "."
        + laterYears(nextYear > outlook.successorCost() * service)
        + fallingUse(service);
  }

  /** Says what next year's figures alone would not, and without which they could mislead. */
  private String laterYears(boolean dearer) {
    if (outlook.neverPaid()) {
      return " At its level of upkeep, no further stay is cheaper than a new one.";
    }
    return dearer && outlook.bestAge() > history.ageYears() + 1
        ? " Its later years should be cheap enough to make up for that."
        : "";
  }

  private String fallingUse(double service) {
    if (record.use.decline() == 0) {
      return "";
    }
    figures.put("useDeclinePerYear", rounded(-Math.expm1(-record.use.decline()), 1_000));
    return " Use falls with age, so it is taken to do "
        + Words.percent(service)
        + " of the work that it did when new.";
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
    double used = curve.service(age, age + 1) / record.use.unitsPerYear();
    double wear = curve.runningCost(age, age + 1) - record.calendarRate - record.fuelRate * used;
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
    parts.merge(capital, curve.capitalCost(age, age + 1), Double::sum);
    return parts;
  }

  private String drivers(Map<String, Double> nextYear) {
    List<Map.Entry<String, Double>> parts = new ArrayList<>(nextYear.entrySet());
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

  /** The workshop's part of next year's cost. */
  private static double upkeep(Map<String, Double> parts) {
    return parts.entrySet().stream()
        .filter(part -> !Categories.isSteady(part.getKey()))
        .filter(part -> !part.getKey().startsWith(LOST_VALUE))
        .filter(part -> !NOT_UPKEEP.contains(part.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  private String sources() {
    // What the class contributes is itself partly this asset's history.
    double ofClass = fit.shareOfClass();
    double credibility = fit.own.credibility();
    double share = credibility + (1 - credibility) * ofClass;
    figures.put("ownHistoryShare", rounded(share, 100));
    if (ofClass == 1) {
      return " The forecast rests on its own history, as its class has no more to teach.";
    }
    double level = fit.own.againstOrdinary();
    figures.put("wearAgainstClass", rounded(level * fit.job.level(), 100));
    figures.put("wearAgainstJob", rounded(level, 100));
    boolean byUse = fit.job.sign() != Duty.Sign.NONE;
    if (byUse) {
      figures.put("useAgainstClass", rounded(fit.job.use(), 100));
    }
    return " Its upkeep runs at "
        + Words.decimal(level, 1)
        + " times the usual for its age"
        + (byUse ? " and use; " : "; ")
        + Words.percent(share)
        + " of that comes from its own history, the rest from its class of "
        + Words.count((long) fit.taught.evidence.get(Total.ASSETS), "asset")
        + ".";
  }

  private String missing(Doubts doubts) {
    if (!outlook.hasMinimum()) {
      if (!settings.isDefault("policy")) {
        return "";
      }
      figures.put("mostValuableFact", "policy");
      return " Most worth adding: a policy, with the age or meter reading at which you replace.";
    }
    Doubts.Missing fact = doubts.mostValuable();
    if (fact == null) {
      return "";
    }
    figures.put("mostValuableFact", fact.key());
    return " Most worth adding: "
        + fact.words()
        + ", which could move the best age by "
        + Words.years(fact.years())
        + ".";
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (settings.meterBasis() && !record.use.metered()) {
      warnings.add("The basis is meter, but readings do not show its use: cost per year is used.");
    }
    if (EvidenceWriter.weightOf(record) < 1) {
      warnings.add("Its upkeep each year is more than twice its purchase price: check the price.");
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
    if (fit.market.isGiven()
        && outlook.bestAge() <= 1
        && history.resale().applyAsDouble(0) > 0.95 * history.price()) {
      warnings.add(
          "It is cheapest when new only because so little value is lost on purchase: "
              + "check resale.initialDrop.");
    }
    return warnings;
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
