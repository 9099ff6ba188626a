package io.tstar.assess;

import static io.tstar.input.Words.years;

import io.tstar.alert.Status;
import io.tstar.input.Words;
import io.tstar.rule.Estimate;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first sentence of a reason: what to do, and when. The rule's own words follow it. */
final class Verdicts {
  private Verdicts() {}

  static String of(
      AssetState state,
      Status status,
      @Nullable Double age,
      @Nullable LocalDate replaceBy,
      List<String> missing) {
    if (state.retirement != null) {
      BigDecimal amount = state.retirement.amount();
      return "Retired on "
          + state.retirement.date()
          + (age == null ? "" : " at " + years(age))
          + (amount == null ? "." : ", for " + Words.money(amount.doubleValue()) + ".");
    }
    if (age == null || !missing.isEmpty()) {
      String lacking =
          String.join(" and ", missing)
              .replace("inService", "in-service date")
              .replace("price", "purchase price");
      return "No decision yet: register the asset with its " + lacking + ". Its costs are kept.";
    }
    if (state.estimate instanceof Estimate.OptimalAge optimal && replaceBy != null) {
      return byAge(status, age, optimal.years(), replaceBy);
    }
    return switch (status) {
      case NEEDS_DATA -> "No decision yet.";
      case REPLACE_NOW -> "Replace now.";
      case REPLACE_SOON -> "Replace soon.";
      default ->
          state.estimate instanceof Estimate.NoMinimum
              ? "Keep: at " + years(age) + " no best age to replace it is in sight."
              : "Keep.";
    };
  }

  private static String byAge(Status status, double age, double optimalAge, LocalDate replaceBy) {
    String ages = "it is " + years(age) + " old and its best age is " + years(optimalAge) + ".";
    if (status == Status.REPLACE_NOW && optimalAge < age) {
      String passed =
          years(age).equals(years(optimalAge))
              ? "just passed its best age"
              : "passed its best age of " + years(optimalAge);
      return "Replace now: at " + years(age) + " it has " + passed + ".";
    }
    if (status == Status.REPLACE_NOW) {
      return "Replace now: it had passed its best age, and the estimate has not moved enough to withdraw the alert; "
          + ages;
    }
    if (optimalAge < age) {
      return "The decision waits until its class's history has loaded: " + ages;
    }
    return (status == Status.REPLACE_SOON
            ? "Replace by " + replaceBy
            : "Keep until about " + replaceBy.getYear())
        + ": "
        + ages;
  }
}
