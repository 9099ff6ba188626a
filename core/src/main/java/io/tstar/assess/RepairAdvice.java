package io.tstar.assess;

import static io.tstar.input.Words.money;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.input.Words;
import org.jspecify.annotations.Nullable;

/**
 * The answer to "is this quote worth paying?". Its figures are null for an asset with no limit.
 *
 * @param decision REPAIR or REPLACE; null without a quote
 * @param saving what the decision saves against the other one
 * @param worth what the asset is worth to its owner once repaired
 * @param unrepairedValueGiven false if {@code unrepairedValue} is the default
 */
public record RepairAdvice(
    String asset,
    @Nullable String currency,
    @Nullable Double quote,
    @Nullable String decision,
    @Nullable Double saving,
    @Nullable Double repairLimit,
    @Nullable Double worth,
    @Nullable Double unrepairedValue,
    boolean unrepairedValueGiven,
    String answer) {

  /** It needs nothing but the assessment, so any instance can answer at once. */
  public static RepairAdvice of(
      Assessment asset, @Nullable Double quote, @Nullable Double unrepairedValue) {
    if (!(asset.figures().get("worth") instanceof Number worth
        && asset.figures().get("unrepairedValue") instanceof Number usual)) {
      return new RepairAdvice(
          asset.asset(),
          asset.currency(),
          quote,
          null,
          null,
          null,
          null,
          unrepairedValue,
          unrepairedValue != null,
          noLimit(asset));
    }
    RepairLimit limit =
        new RepairLimit(
            worth.doubleValue(), requireNonNullElse(unrepairedValue, usual.doubleValue()));
    return new RepairAdvice(
        asset.asset(),
        asset.currency(),
        quote,
        quote == null ? null : limit.decision(quote),
        quote == null ? null : Math.abs(limit.gain(quote)),
        limit.amount(),
        limit.worth(),
        limit.unrepairedValue(),
        unrepairedValue != null,
        verdict(limit, quote) + " " + grounds(asset, limit, unrepairedValue != null));
  }

  private static String noLimit(Assessment asset) {
    if (asset.status() == Status.RETIRED) {
      return "It is retired, so it has no repair limit.";
    }
    return asset.price() == null || asset.price().signum() == 0 || asset.inService() == null
        ? "It has no repair limit yet. That needs its purchase price and in-service date."
        : "It has no repair limit yet. It will have one once it has been assessed again.";
  }

  private static String verdict(RepairLimit limit, @Nullable Double quote) {
    if (quote == null) {
      return "A repair is worth paying for up to " + money(limit.amount()) + ".";
    }
    boolean repair = limit.decision(quote).equals(RepairLimit.REPAIR);
    return (repair ? "Pay for the repair: " : "Do not pay for the repair: ")
        + money(quote)
        + (repair ? " is within the limit of " : " is above the limit of ")
        + money(limit.amount())
        + (repair ? ". That saves " : ". Selling it as it is and replacing it saves ")
        + money(Math.abs(limit.gain(quote)))
        + (repair ? " against selling it as it is and replacing it." : ".");
  }

  private static String grounds(Assessment asset, RepairLimit limit, boolean given) {
    double resale = requireNonNullElse(asset.resaleValue(), 0.0);
    double saved = limit.worth() - resale;
    String worth = "Repaired, it is worth " + money(limit.worth()) + " to you";
    if (saved >= 1) {
      worth +=
          ": a resale value of "
              + money(resale)
              + ", and "
              + money(saved)
              + " that keeping it saves against a new one.";
    } else if (asset.status() == Status.NEEDS_DATA) {
      worth += ", counting only its resale value, as there is too little data to say more.";
    } else {
      worth += ", which is its resale value, as keeping it saves nothing against a new one.";
    }
    return worth
        + (given ? " As it is, it fetches " : " As it is, it is taken to fetch ")
        + money(limit.unrepairedValue())
        + (given
            ? "."
            : ", which is " + Words.percent(Assessments.UNREPAIRED_SHARE) + " of its resale value.")
        + (asset.stale()
            ? " These figures are as of its last record, on " + asset.asOf() + "."
            : "");
  }
}
