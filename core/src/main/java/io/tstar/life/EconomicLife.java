package io.tstar.life;

import java.util.ArrayList;
import java.util.List;

/**
 * The best number of years to keep an asset: the lowest equivalent annual cost of the whole table,
 * which need not be its first dip.
 *
 * @param bestYear the first year with the lowest annual cost
 * @param annualCost the annual cost of keeping the asset for {@code bestYear} years
 * @param bestYears every year with that cost; more than one is a tie
 */
public record EconomicLife(
    Outcome outcome, int bestYear, double annualCost, List<Integer> bestYears, List<Year> years) {

  /** How far the best year can be relied on. */
  public enum Outcome {
    /** One year is best, and the table goes on past it. */
    OPTIMUM,
    /** Several years cost the same. */
    TIE,
    /** The table's last year is best, so a later one may be better still. */
    AT_LAST_YEAR
  }

  /**
   * One row of the year table.
   *
   * @param marginalCost this year's running cost, lost resale value and interest on that value
   * @param presentValue the discounted price and running costs so far, less the resale value
   * @param annualCost the level yearly payment with that present value
   */
  public record Year(
      int year,
      double runningCost,
      double resaleValue,
      double marginalCost,
      double presentValue,
      double annualCost) {}

  public EconomicLife {
    bestYears = List.copyOf(bestYears);
    years = List.copyOf(years);
  }

  public static EconomicLife of(CostTable table, Interest interest) {
    List<Year> years = new ArrayList<>();
    double presentValue = 0;
    double weights = 0;
    for (int year = 1; year <= table.years(); year++) {
      double marginal = table.marginalCost(year, interest);
      presentValue += marginal * interest.weight(year);
      weights += interest.weight(year);
      years.add(
          new Year(
              year,
              table.runningCost(year),
              table.resaleValue(year),
              marginal,
              presentValue,
              presentValue / weights));
    }
    double least = years.stream().mapToDouble(Year::annualCost).min().orElseThrow();
    List<Integer> best =
        years.stream()
            .filter(year -> !Amounts.exceeds(year.annualCost, least))
            .map(Year::year)
            .toList();
    Outcome outcome =
        best.size() > 1
            ? Outcome.TIE
            : best.get(0) == table.years() ? Outcome.AT_LAST_YEAR : Outcome.OPTIMUM;
    return new EconomicLife(outcome, best.get(0), least, best, years);
  }
}
