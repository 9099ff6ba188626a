package io.tstar.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ten years of replacements in one currency, at today's prices.
 *
 * @param currency null when the planned assets state none
 * @param currencies every currency that has a plan of its own; "none" stands for no stated one
 * @param budget the most that a year may spend, or null for no limit
 * @param assets how many assets have a replacement date and a price, and so are planned
 * @param deferralCost the expected extra cost of all the plan's deferrals
 * @param notes what the plan leaves out or assumes, as sentences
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
    List<String> notes) {

  /**
   * Twelve months of the plan. Its lists are in order of priority, and may be cut short.
   *
   * @param netSpend purchases less resale
   * @param unlimitedSpend the net spend that this year would have with no budget
   * @param deferrals how many assets are due by its end and wait another year
   * @param deferralCost the expected extra cost of that year of waiting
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
      List<Item> deferred) {

    /** "2027" for a calendar year, else "2026/27". */
    public String label() {
      return from.getYear() == to.getYear()
          ? String.valueOf(from.getYear())
          : from.getYear() + "/" + String.valueOf(to.getYear()).substring(2);
    }
  }

  /**
   * An asset that is due in a year.
   *
   * @param successor whether it is the one bought earlier in the plan to replace this asset
   * @param yearsLate for how many years the budget has already put it off
   * @param costOfDeferring the expected extra cost of one more year; null if its rule gives none
   */
  public record Item(
      String asset,
      @Nullable String name,
      @JsonProperty("class") String assetClass,
      boolean successor,
      int yearsLate,
      double netSpend,
      @Nullable Double costOfDeferring) {}
}
