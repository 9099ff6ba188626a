package io.tstar.cli.solve;

import static io.tstar.input.BadInputException.quote;

import io.tstar.budget.BudgetOptimiser;
import io.tstar.budget.Choices;
import io.tstar.cli.terminal.Table;
import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.life.CostTable;
import io.tstar.plan.TableFleet;
import io.tstar.published.CostTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The years in which to replace each asset of a fleet, within a budget for each year. */
final class FleetPlanProblem implements Problem {
  private static final double LARGEST = 1e15;
  private static final int NAMED_A_YEAR = 8;

  /**
   * @param gap how far {@code totalCost} is above {@code lowerBound}, as a share of itself
   */
  record Result(
      double totalCost,
      double lowerBound,
      double gap,
      double costWithNoBudget,
      List<Double> netSpend,
      List<List<String>> replacements,
      List<String> notes) {}

  @Override
  public String kind() {
    return "fleet-plan";
  }

  @Override
  public Answer solve(Section problem) {
    problem.allowing("kind", "note", "years", "budget", "models", "assets");
    double[] budgets = budgets(problem, problem.integer("years", 10, 1, Choices.MOST_YEARS));
    Map<String, TableFleet.Asset> assets = assets(problem, models(problem));
    TableFleet.Result plan = TableFleet.plan(List.copyOf(assets.values()), budgets);

    BudgetOptimiser.Solution solution = plan.solution();
    List<String> ids = List.copyOf(assets.keySet());
    List<List<String>> replacements =
        IntStream.range(0, budgets.length)
            .mapToObj(
                year ->
                    IntStream.range(0, ids.size())
                        .filter(asset -> Choices.replacesIn(solution.schedules()[asset], year))
                        .mapToObj(ids::get)
                        .toList())
            .toList();
    List<String> notes = new ArrayList<>();
    if (plan.pastTable() > 0) {
      notes.add(
          "The budget keeps "
              + Words.count(plan.pastTable(), "asset")
              + " past the end of the model's table, whose last year is taken to repeat.");
    }
    double above = solution.cost() - solution.lowerBound();
    Result result =
        new Result(
            solution.cost(),
            solution.lowerBound(),
            above == 0 ? 0 : above / Math.max(above, Math.abs(solution.cost())),
            plan.costWithNoBudget(),
            plan.netSpend(),
            replacements,
            notes);
    return new Answer(result, describe(result, budgets));
  }

  private static double[] budgets(Section problem, int years) {
    if (!problem.json().path("budget").isArray()) {
      if (!problem.has("budget")) {
        throw problem.error("budget", "is missing; give one amount, or one for each year");
      }
      double[] level = new double[years];
      Arrays.fill(level, problem.number("budget", 0, 0, LARGEST));
      return level;
    }
    double[] budgets = problem.numbers("budget");
    if (budgets.length != years) {
      throw problem.error(
          "budget", "must list " + Words.count(years, "year") + ", not " + budgets.length);
    }
    for (int year = 0; year < years; year++) {
      if (budgets[year] < 0 || budgets[year] > LARGEST) {
        throw problem.error("budget[" + year + "]", "must be from 0 to 1e15");
      }
    }
    return budgets;
  }

  private static Map<String, TableFleet.Model> models(Section problem) {
    Section all = problem.section("models");
    Map<String, TableFleet.Model> models = new LinkedHashMap<>();
    for (String name : all.keys()) {
      Section model = all.section(name).allowing("price", "runningCosts", "resaleValues");
      CostTable table = CostTables.read(model);
      if (model.has("resaleValues")
          && Arrays.stream(model.numbers("resaleValues")).anyMatch(v -> v > table.price())) {
        throw model.error("resaleValues", "must not be above the price");
      }
      models.put(name, new TableFleet.Model(table));
    }
    if (models.isEmpty()) {
      throw problem.error("models", "must describe at least one model");
    }
    return models;
  }

  private static Map<String, TableFleet.Asset> assets(
      Section problem, Map<String, TableFleet.Model> models) {
    if (!problem.has("assets")) {
      throw problem.error("assets", "is missing; list each asset's id, model and age");
    }
    Map<String, TableFleet.Asset> assets = new LinkedHashMap<>();
    for (Section asset : problem.sections("assets")) {
      String name = asset.allowing("id", "model", "age").text("model");
      TableFleet.Model model = models.get(name);
      if (model == null) {
        throw asset.error(
            "model",
            "is "
                + quote(name)
                + ", which is not in models; the nearest there is "
                + quote(Section.nearest(name, models.keySet())));
      }
      int age = asset.integer("age");
      if (age < 0 || age > model.years()) {
        throw asset.error(
            "age",
            "must be from 0 to " + model.years() + ", the last year of its table, not " + age);
      }
      if (assets.put(asset.text("id"), new TableFleet.Asset(model, age)) != null) {
        throw asset.error("id", "repeats " + quote(asset.text("id")));
      }
    }
    return assets;
  }

  private static String describe(Result result, double[] budgets) {
    Table table = new Table("Year", "Budget", "Net spend", "Replace", "Assets");
    for (int year = 0; year < budgets.length; year++) {
      List<String> ids = result.replacements.get(year);
      table.add(
          year + 1,
          whole(budgets[year]),
          whole(result.netSpend.get(year)),
          ids.size(),
          String.join(", ", ids.subList(0, Math.min(NAMED_A_YEAR, ids.size())))
              + (ids.size() > NAMED_A_YEAR ? ", ... (--format json names all)" : ""));
    }
    return "The plan costs "
        + whole(result.totalCost)
        + ". None within this budget can cost less than "
        + whole(result.lowerBound)
        + ", a gap of "
        + Words.decimal(100 * result.gap, 2)
        + "%.\nWith no budget it would cost "
        + whole(result.costWithNoBudget)
        + ".\n"
        + String.join("", result.notes.stream().map(note -> note + "\n").toList())
        + "\n"
        + table;
  }

  private static String whole(double amount) {
    return Words.decimal(amount, 0);
  }
}
