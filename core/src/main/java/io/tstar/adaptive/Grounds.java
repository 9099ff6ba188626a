package io.tstar.adaptive;

import io.tstar.input.Words;
import io.tstar.market.LearnedMarket;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Explanation;
import io.tstar.settings.ClassSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says which of an answer's inputs were learned, which were guessed and which were given. */
final class Grounds {
  private final ClassSettings settings;
  private final LearnedMarket market;
  private final AssetHistory history;

  Grounds(ClassSettings settings, LearnedMarket market, AssetHistory history) {
    this.settings = settings;
    this.market = market;
    this.history = history;
  }

  /** The sentences, each with a space before it. The same facts are added to {@code figures}. */
  String describe(Map<String, Object> figures) {
    boolean inflationGiven = !settings.isDefault("inflationRate");
    double inflation = inflationGiven ? settings.inflationRate() : market.inflationRate();
    figures.put("assetType", settings.assetType().id());
    figures.put("inflationRate", inflation);
    figures.put("defaultsUsed", defaultsUsed());
    String prices = "";
    if (inflation != 0) {
      prices =
          " Inflation of "
              + Words.decimal(100 * inflation, 1)
              + "% a year is "
              + (inflationGiven ? "as you set it." : "learned from your purchase prices.");
    }
    return resale() + prices;
  }

  private String resale() {
    return " Resale "
        + (history.valued() ? "follows its own valuation" : market.resaleInWords())
        + ".";
  }

  private List<String> defaultsUsed() {
    List<String> keys = new ArrayList<>();
    if (!market.isGiven() && !market.resaleSource().equals("sales") && !history.valued()) {
      keys.add("resale");
    }
    for (String key : List.of("interestRate", "inflationRate", "downtimeCostPerDay")) {
      boolean learned = key.equals("inflationRate") && market.inflationRate() != 0;
      if (settings.isDefault(key) && !learned) {
        keys.add(key);
      }
    }
    return keys;
  }

  /** What brings the history's amounts, which may be in another year's money, to its clock's. */
  double toMoneyOfClock() {
    Double moneyYear = history.dealings().moneyYear();
    double clockYear = history.dealings().purchaseYear() + history.ageYears();
    return moneyYear == null ? 1 : Math.pow(1 + settings.inflationRate(), clockYear - moneyYear);
  }

  /** Why no best age can be given. A record of a year or more still gives next year's upkeep. */
  Explanation withoutFit(@Nullable WearRecord booked, double absurdRate) {
    if (booked == null) {
      return Explanation.of("It needs a purchase price above zero.");
    }
    if (booked.meanRate > absurdRate) {
      return Explanation.of(
          "Its costs each year are many times its purchase price: check the price.");
    }
    Map<String, Object> figures = new LinkedHashMap<>();
    String lack = "It has no costs yet in a completed " + settings.periodName() + ".";
    if (booked.hasCosts) {
      lack =
          "Neither it nor its class has enough workshop bills, over a long enough time, to show"
              + " how costs grow with age.";
      double years = booked.observedPeriods() * history.periodYears();
      if (years >= 1) {
        WearRecord record = new WearRecord(history, booked.use);
        double upkeep = (record.meanRate + record.excess / years) * record.newPrice;
        figures.put("nextYearUpkeep", Math.rint(upkeep * toMoneyOfClock() * 100) / 100);
      }
    }
    return new Explanation(lack + describe(figures), null, null, figures, List.of());
  }
}
