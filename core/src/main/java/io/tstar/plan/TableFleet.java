package io.tstar.plan;

import static io.tstar.budget.Choices.OWNED;

import io.tstar.budget.BudgetOptimiser;
import io.tstar.budget.Choices;
import io.tstar.budget.Fleet;
import io.tstar.life.CostTable;
import io.tstar.life.EconomicLife;
import io.tstar.life.Interest;
import io.tstar.life.Worth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A fleet whose costs are known from a table for each model. Each asset is kept or replaced by its
 * own model at the start of each year. A plan costs its net spend and running costs, less what the
 * assets are worth at its end.
 */
public final class TableFleet {
  private static final int TRIALS = 200_000;

  /**
   * Nothing is known of a year past a model's table. Charging this many prices for it means that
   * only a want of money keeps an asset that long.
   */
  private static final double PAST_TABLE_PRICES = 20;

  /** A model's figures by age in whole years. Past the table, its last year repeats. */
  public static final class Model {
    private final double price;
    private final List<EconomicLife.Year> table;
    private final double[] worth;

    public Model(CostTable costs) {
      EconomicLife life = EconomicLife.of(costs, Interest.NONE);
      price = costs.price();
      table = life.years();
      worth = new double[table.size() + 1];
      for (int age = 1; age < worth.length; age++) {
        worth[age] = Worth.of(costs, age, life.annualCost(), 0).amount();
      }
    }

    public int years() {
      return table.size();
    }

    private EconomicLife.Year year(int age) {
      return table.get(Math.min(age, years()) - 1);
    }

    private double netPrice(int age) {
      return age == 0 ? 0 : price - year(age).resaleValue();
    }
  }

  public record Asset(Model model, int age) {}

  /**
   * The best schedule found.
   *
   * @param pastTable how many assets are kept beyond their model's table
   */
  public record Result(
      BudgetOptimiser.Solution solution,
      double costWithNoBudget,
      List<Double> netSpend,
      int pastTable) {}

  private TableFleet() {}

  public static Result plan(List<Asset> assets, double[] budgets) {
    int years = budgets.length;
    Fleet deterred = new Costs(assets, years, PAST_TABLE_PRICES);
    Fleet plain = new Costs(assets, years, 0);
    int trials = Math.min(TRIALS, 5_000 * assets.size()) / Math.max(1, years * years / 100);
    BudgetOptimiser optimiser = new BudgetOptimiser(deterred, years, trials);
    BudgetOptimiser.Solution found = optimiser.solve(budgets);

    double[] spend = new double[years];
    double cost = 0;
    int pastTable = 0;
    Choices scratch = new Choices(years);
    for (int asset = 0; asset < assets.size(); asset++) {
      int schedule = found.schedules()[asset];
      Choices choices = plain.choices(asset, scratch);
      double own = choices.costOf(schedule);
      choices.addSpend(schedule, 1, spend);
      cost += own;
      pastTable += deterred.choices(asset, scratch).costOf(schedule) > own ? 1 : 0;
    }
    if (pastTable == 0) {
      return new Result(found, optimiser.unlimited().cost(), boxed(spend), 0);
    }
    // The charge is no real cost, so it must not stand in the total or in the bound.
    BudgetOptimiser uncharged = new BudgetOptimiser(plain, years, 0);
    double bound = Math.min(cost, uncharged.solve(budgets).lowerBound());
    return new Result(
        new BudgetOptimiser.Solution(found.schedules(), cost, bound),
        uncharged.unlimited().cost(),
        boxed(spend),
        pastTable);
  }

  private static List<Double> boxed(double[] amounts) {
    return Arrays.stream(amounts).boxed().toList();
  }

  /** Assets of one model and age share their choices. */
  private static final class Costs implements Fleet {
    private static final int MOST_KEPT = 5_000;

    private final List<Asset> assets;
    private final int years;
    private final double pastTablePrices;
    private final Map<Asset, Choices> kept = new HashMap<>();

    Costs(List<Asset> assets, int years, double pastTablePrices) {
      this.assets = assets;
      this.years = years;
      this.pastTablePrices = pastTablePrices;
    }

    @Override
    public int size() {
      return assets.size();
    }

    @Override
    public double typicalSpend(int asset) {
      return assets.get(asset).model.price;
    }

    @Override
    public Choices choices(int number, Choices scratch) {
      Asset asset = assets.get(number);
      Choices known = kept.get(asset);
      if (known != null) {
        return known;
      }
      return kept.size() < MOST_KEPT
          ? kept.computeIfAbsent(asset, unused -> describe(asset, new Choices(years)))
          : describe(asset, scratch);
    }

    private Choices describe(Asset asset, Choices choices) {
      Model model = asset.model;
      if (asset.age == 0) {
        choices.set(OWNED, 0, Double.POSITIVE_INFINITY, 0);
      } else {
        choices.set(OWNED, 0, model.netPrice(asset.age), model.netPrice(asset.age));
      }
      for (int bought = OWNED; bought < years; bought++) {
        int age = bought == OWNED ? asset.age : 0;
        double running = 0;
        for (int year = Math.max(0, bought) + 1; year <= years; year++) {
          running += model.year(++age).runningCost();
          running += age > model.years() ? pastTablePrices * (1 + model.price) : 0;
          if (year < years) {
            choices.set(bought, year, running + model.netPrice(age), model.netPrice(age));
          } else {
            choices.set(bought, year, running - model.worth[Math.min(age, model.years())], 0);
          }
        }
      }
      return choices;
    }
  }
}
