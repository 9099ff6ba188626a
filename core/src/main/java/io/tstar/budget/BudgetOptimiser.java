package io.tstar.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chooses every asset's replacement years together, for the least cost within each year's budget.
 *
 * <p>Alone, an asset's best schedule is a shortest path. Only the budgets tie the assets together,
 * and with them the problem is a knapsack in several dimensions, too hard to solve exactly for a
 * large fleet. So the budgets are replaced by a price on each year's money, as Karabakal, Bean and
 * Lohmann do for this problem (Lagrangian relaxation):
 *
 * <ol>
 *   <li><b>Price.</b> {@link MoneyPrices} finds the prices. They also give the lower bound.
 *   <li><b>Spread.</b> At those prices like assets would all choose the same year. So each chooses
 *       in turn, for several rounds, while a year's price rises as it fills, more steeply in each
 *       round (an augmented Lagrangian). That leaves each year within a few assets of its budget.
 *   <li><b>Repair.</b> Assets leave the overspent years, first those that lose least by it.
 *   <li><b>Fill.</b> Any asset that gains from the money left over takes it.
 *   <li><b>Exchange.</b> {@link Exchanges} mends what whole assets fit badly, which matters in a
 *       small fleet.
 * </ol>
 *
 * <p>Replacing nothing keeps any budget, so there is always a plan, and from the repair onwards
 * every budget is kept. Work is counted, never timed, so the same input gives the same plan.
 */
public final class BudgetOptimiser {
  /** How many times, in all, the assets choose again while they spread. */
  private static final int SPREADING_WORK = 100_000;

  /** After the spreading little is left to fit, and this many assets offer choice enough. */
  private static final int ENOUGH_TO_FIT = 10_000;

  /**
   * A plan that keeps every budget.
   *
   * @param schedules each asset's, as {@link Choices} writes them
   * @param lowerBound no plan within these budgets costs less
   */
  @SuppressWarnings("ArrayRecordComponent") // A list would box a million numbers.
  public record Solution(int[] schedules, double cost, double lowerBound) {}

  private record Move(int asset, double loss) {}

  private final Fleet fleet;
  private final int years;
  private final int trials;
  private final MoneyPrices moneyPrices;
  private final CheapestSchedule cheapest;
  private final int[] order;
  private final double meanSpend;

  /** Takes the number of exchanges to try for each plan. Not thread-safe. */
  public BudgetOptimiser(Fleet fleet, int years, int trials) {
    this.fleet = fleet;
    this.years = years;
    this.trials = trials;
    moneyPrices = new MoneyPrices(fleet, years);
    cheapest = new CheapestSchedule(years);
    // A list often has like assets together, and a run of them would swing the prices.
    order = new int[fleet.size()];
    SplittableRandom dice = new SplittableRandom(1);
    double total = 0;
    for (int asset = 0; asset < order.length; asset++) {
      int place = dice.nextInt(asset + 1);
      order[asset] = order[place];
      order[place] = asset;
      total += fleet.typicalSpend(asset);
    }
    meanSpend = total / Math.max(1, order.length);
  }

  /** The best plan found within one finite budget for each year. */
  public Solution solve(double[] budgets) {
    double[] prices = moneyPrices.at(budgets);
    Draft draft = new Draft(fleet, budgets);
    double bound = placeAll(draft, budgets, prices);
    if (draft.overspentYears() == 0 && draft.cost() <= bound) {
      return new Solution(draft.schedules, draft.cost(), draft.cost());
    }
    double[] settled = spread(draft, budgets, prices);
    repair(draft, settled);
    for (int asset : Arrays.copyOf(order, Math.min(order.length, ENOUGH_TO_FIT))) {
      Choices choices = draft.lift(asset);
      draft.place(asset, choices, cheapest.find(choices, draft.room));
    }
    int[] best = new Exchanges(draft, budgets, prices).improve(trials, bound);
    for (int asset = 0; asset < best.length; asset++) {
      if (best[asset] != draft.schedules[asset]) {
        draft.place(asset, draft.lift(asset), best[asset]);
      }
    }
    double cost = draft.cost();
    return new Solution(best, cost, Math.min(cost, bound));
  }

  /** Each asset's cheapest schedule when money is no object. */
  public Solution unlimited() {
    double[] noLimit = new double[years];
    Arrays.fill(noLimit, Double.MAX_VALUE);
    Draft draft = new Draft(fleet, noLimit);
    placeAll(draft, noLimit, new double[years]);
    return new Solution(draft.schedules, draft.cost(), draft.cost());
  }

  /** Lets each asset choose alone at these prices, and returns the lower bound that they give. */
  private double placeAll(Draft draft, double[] budgets, double[] prices) {
    double bound = 0;
    for (int asset = 0; asset < fleet.size(); asset++) {
      Choices choices = draft.choices(asset);
      draft.place(asset, choices, cheapest.find(choices, budgets, prices));
      bound += cheapest.value();
    }
    for (int year = 0; year < years; year++) {
      bound -= prices[year] * budgets[year];
    }
    return bound;
  }

  /** Returns the prices at which the assets came to rest. */
  private double[] spread(Draft draft, double[] budgets, double[] startingPrices) {
    int rounds = Math.max(3, Math.min(20, SPREADING_WORK / fleet.size()));
    double[] prices = startingPrices.clone();
    double[] slopes = new double[years];
    double[] current = new double[years];
    double level = 0.01 + Arrays.stream(prices).sum() / years;
    for (int round = 0; round < rounds; round++) {
      // Overspending by this much doubles a typical price. It narrows from a fifth of the budget
      // to a few assets.
      double progress = round / (rounds - 1.0);
      for (int year = 0; year < years; year++) {
        double narrow = Math.max(3 * meanSpend, budgets[year] / 200);
        double wide = Math.max(4 * narrow, budgets[year] / 5);
        slopes[year] = level / (wide * Math.pow(narrow / wide, progress));
      }
      for (int asset : order) {
        Choices choices = draft.lift(asset);
        for (int year = 0; year < years; year++) {
          current[year] = prices[year] - slopes[year] * draft.room[year];
        }
        draft.place(asset, choices, cheapest.find(choices, budgets, current, slopes));
      }
      for (int year = 0; year < years; year++) {
        prices[year] = Math.max(0, prices[year] - slopes[year] * draft.room[year]);
      }
    }
    return prices;
  }

  private void repair(Draft draft, double[] prices) {
    int overspent = draft.overspentYears();
    List<Move> moves = new ArrayList<>();
    for (int asset : order) {
      int schedule = draft.schedules[asset];
      if ((schedule & overspent) != 0 && moves.size() >= ENOUGH_TO_FIT) {
        moves.add(new Move(asset, Double.POSITIVE_INFINITY));
      } else if ((schedule & overspent) != 0) {
        double cost = draft.cost();
        double overspend = draft.overspend();
        Choices choices = draft.lift(asset);
        int fitting = cheapest.find(choices, draft.room, prices);
        draft.place(asset, choices, fitting);
        double relief = Math.max(1e-9, overspend - draft.overspend());
        moves.add(new Move(asset, (draft.cost() - cost) / relief));
        draft.place(asset, draft.lift(asset), schedule);
      }
    }
    moves.sort(Comparator.comparingDouble(Move::loss));
    for (Move move : moves) {
      if ((draft.schedules[move.asset] & draft.overspentYears()) != 0) {
        Choices choices = draft.lift(move.asset);
        draft.place(move.asset, choices, cheapest.find(choices, draft.room, prices));
      }
    }
  }
}
