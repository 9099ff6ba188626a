package io.tstar.classes;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tstar.adaptive.TypicalAsset;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a class costs and when its assets are best replaced, in one currency and in today's money.
 *
 * @param sampled how many of its assets the prices, the use and the dots were taken from
 * @param price what a successor costs; null if no asset has a price
 * @param findings the figures in a manager's words, to follow the headline
 * @param economics null until the class has shown how its upkeep changes with age
 * @param use null if no asset has readings
 * @param underused the least used of the assets that may not need a successor
 */
public record ClassReview(
    @JsonProperty("class") String assetClass,
    @Nullable String currency,
    String rule,
    long inUse,
    long retired,
    int sampled,
    @Nullable Double price,
    String headline,
    List<String> findings,
    Practice practice,
    @Nullable Economics economics,
    ResaleByAge resale,
    @Nullable UseByAge use,
    long underusedCount,
    List<Underused> underused) {

  /** A value on a curve. */
  public record Point(double ageYears, double value) {}

  /** One asset's value on a chart. */
  public record Dot(String asset, double ageYears, double value) {}

  /**
   * When the fleet replaces the class's assets now.
   *
   * @param ground "policy", "habit", or else "type" for the type's usual life
   * @param habitYears the usual age of the fleet's sales, whether or not it has a policy
   */
  public record Practice(
      String ground, double ageYears, @Nullable Double meter, @Nullable Double habitYears) {}

  /**
   * The costs of an ordinary asset, per year of a new one's work and without fuel.
   *
   * @param best null if the cost is still falling at the greatest plausible age
   * @param nearBestFrom where the cost comes within 2% of the best
   * @param nearBestTo where it leaves that range; null also if it never does
   * @param present the cycle of the fleet's {@link Practice}
   * @param change null if the practice is only the type's usual life, or there is none better
   * @param downtime null unless the practice is shorter than the costs justify
   * @param oldestYears about the greatest age that the records reach
   * @param upkeep per calendar year at each age
   */
  public record Economics(
      @Nullable Cycle best,
      @Nullable Cycle nearBestFrom,
      @Nullable Cycle nearBestTo,
      Cycle present,
      @Nullable Change change,
      @Nullable Downtime downtime,
      double oldestYears,
      List<Cycle> cycles,
      List<Upkeep> upkeep,
      List<UpkeepBand> upkeepBands) {}

  /** What it costs to replace each asset at one age. The meter figures need readings. */
  public record Cycle(
      double ageYears,
      @Nullable Double meter,
      double costPerYear,
      @Nullable Double costPerUnit,
      double lostValue,
      double upkeep,
      double fixed) {}

  /** What the assets in use would save each year, for the work that they do, on another cycle. */
  public record Change(double toYears, double savingPerYear) {}

  /**
   * The further cost of downtime at which the present cycle would be the best, if downtime grows
   * with age as upkeep does.
   *
   * @param timesUpkeep as a multiple of the workshop's bills
   * @param perYear for one asset in its last year
   * @param perDay in all, for a day off the road; null unless such days are recorded
   */
  public record Downtime(double timesUpkeep, double perYear, @Nullable Double perDay) {}

  /** The fitted upkeep at one age. */
  public record Upkeep(double ageYears, double perYear, @Nullable Double perUnit) {}

  /** See {@link TypicalAsset.Observed}. {@code usePerYear} is the fitted use at those ages. */
  public record UpkeepBand(
      double fromYears,
      double toYears,
      double ageYears,
      double assetYears,
      boolean fromTotals,
      double perYear,
      @Nullable Double perUnit,
      @Nullable Double usePerYear) {}

  /**
   * Shares of the price, in constant money.
   *
   * @param source "settings", "sales", "type" or "default"
   * @param basis the same in a sentence
   */
  public record ResaleByAge(String source, String basis, List<Point> curve, List<Dot> sales) {}

  /** The use since entering service, of an ordinary asset and of each one. */
  public record UseByAge(
      String unit,
      double perYearWhenNew,
      double declinePerYear,
      List<Point> curve,
      List<Dot> assets) {}

  /** An asset that does this share of the work that is usual for its class and age. */
  public record Underused(
      String asset,
      @Nullable String name,
      @Nullable Double ageYears,
      double useAgainstClass,
      @Nullable Double replacementPrice) {}

  /** Reviews a class under these settings. {@code rule} is its rule as the class has taught it. */
  public static ClassReview of(ClassSample sample, ClassSettings settings, Rule rule) {
    return new Reviewer(sample, settings, rule).review();
  }
}
