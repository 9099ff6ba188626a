package io.tstar.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.input.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ten years of replacements in one currency. Amounts are in each year's own money, which is today's
 * unless {@code inflation} is set.
 *
 * @param currency null when the planned assets state none
 * @param currencies every currency that has a plan of its own; "none" stands for no stated one
 * @param budget the most that any year may spend, or null for no limit
 * @param assets how many assets have a planned date, and so are planned
 * @param deferralCost the expected extra cost of the plan's deferrals, where costs show it
 * @param notes what the plan leaves out or assumes, as sentences
 * @param grounds how many assets are planned by cost, policy, habit and type
 * @param overdue how many are due today
 * @param later how many are neither due nor replaced within the ten years
 * @param extraCost what the plan makes least: the cost of moving replacements from the years in
 *     which they are due, assumed costs included, at today's prices
 * @param lowerBound no plan within the budget has a lower {@code extraCost}
 * @param gap the distance to that bound, as a share of the net spend and extra cost together
 * @param levelBudget the least budget for every year that leaves nothing overdue at the end
 * @param alternatives the totals with a tenth less, with the budget, and with a tenth more; empty
 *     with no budget
 */
public record Plan(
    LocalDate today,
    @Nullable String currency,
    List<String> currencies,
    @Nullable Double budget,
    int assets,
    long replacements,
    double netSpend,
    double deferralCost,
    List<Year> years,
    List<String> notes,
    double inflation,
    Map<String, Long> grounds,
    long overdue,
    long later,
    double extraCost,
    double lowerBound,
    double gap,
    double levelBudget,
    List<Alternative> alternatives,
    Reserve reserve) {

  /**
   * Twelve months of the plan. Its lists are in order of priority, and may be cut short.
   *
   * @param netSpend purchases less resale
   * @param unlimitedSpend the net spend that this year would have with no budget
   * @param deferrals how many assets are due by its end and wait another year
   * @param deferralCost the expected extra cost of that year of waiting, where costs show it
   * @param early how many of its replacements are made before they are due
   * @param backlog the net spend that its deferrals would need
   * @param reserveBalance what the reserve fund holds at its end
   */
  public record Year(
      LocalDate from,
      LocalDate to,
      int replacements,
      double purchases,
      double resale,
      double netSpend,
      double unlimitedSpend,
      int deferrals,
      double deferralCost,
      List<Item> replaced,
      List<Item> deferred,
      @Nullable Double budget,
      int early,
      double backlog,
      double reserveBalance) {

    /** "2027" for a calendar year, else "2026/27". */
    public String label() {
      return from.getYear() == to.getYear()
          ? String.valueOf(from.getYear())
          : from.getYear() + "/" + String.valueOf(to.getYear()).substring(2);
    }
  }

  /**
   * An asset that is replaced or deferred in a year.
   *
   * @param successor whether it is the one bought earlier in the plan to replace this asset
   * @param yearsLate for how many years the budget has already put it off
   * @param costOfDeferring the expected extra cost of one more year; null if its costs give none
   * @param yearsEarly by how many years it is brought forward, to use a slack year's money
   * @param price what its successor costs
   * @param considerNotReplacing whether it does far less work than is usual in its class
   */
  public record Item(
      String asset,
      @Nullable String name,
      @JsonProperty("class") String assetClass,
      boolean successor,
      int yearsLate,
      double netSpend,
      @Nullable Double costOfDeferring,
      int yearsEarly,
      LocalDate plannedDate,
      String plannedBecause,
      double price,
      boolean considerNotReplacing) {

    /** "on time", "1 year early" or "2 years late". */
    public String timing() {
      if (yearsEarly > 0) {
        return Words.count(yearsEarly, "year") + " early";
      }
      return yearsLate > 0 ? Words.count(yearsLate, "year") + " late" : "on time";
    }
  }

  /**
   * The plan's totals under another budget.
   *
   * @param budgetShare what every year's budget is multiplied by
   * @param yearsDeferred the years of waiting, summed over the assets
   * @param leftOverdue how many assets are overdue at the end
   * @param backlog the net spend that those would need
   */
  public record Alternative(
      double budgetShare,
      long replacements,
      double netSpend,
      double deferralCost,
      double extraCost,
      long yearsDeferred,
      int leftOverdue,
      double backlog) {}

  /**
   * A fund that is paid into at the start of each year and pays for the replacements.
   *
   * @param contribution the least payment, the same every year, with which it never runs dry
   * @param longRunContribution what the fleet uses up in a year at today's prices: each asset's net
   *     price over its life
   * @param topUp a further payment in the first year alone, when that year needs far more than the
   *     others; else 0
   */
  public record Reserve(
      double openingBalance, double contribution, double longRunContribution, double topUp) {}
}
