package io.tstar.assess;

import static io.tstar.input.Words.years;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident.Signal;
import io.tstar.alert.Status;
import io.tstar.input.Words;
import io.tstar.ledger.MeterCheck;
import io.tstar.rule.Estimate;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Policy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first sentence of a reason: what to do, and when. The rule's own words follow it. */
final class Verdicts {
  private final AssetState state;
  private final ClassSettings settings;
  private final MeterCheck meter;

  Verdicts(AssetState state, ClassSettings settings, MeterCheck meter) {
    this.state = state;
    this.settings = settings;
    this.meter = meter;
  }

  String of(
      Status status,
      @Nullable Double age,
      @Nullable PlannedAge planned,
      @Nullable LocalDate date,
      List<String> missing) {
    if (state.retirement != null) {
      BigDecimal amount = state.retirement.amount();
      return "Retired on "
          + state.retirement.date()
          + (age == null ? "" : " at " + years(age))
          + (amount == null ? "." : ", for " + Words.money(amount.doubleValue()) + ".");
    }
    if (age == null || planned == null || date == null) {
      return lacking(missing);
    }
    if (planned.because().equals(PlannedAge.POLICY) && !isHeldByCosts(status, age)) {
      return byPolicy(status, age, date);
    }
    if (state.estimate instanceof Estimate.OptimalAge optimal) {
      return byAge(status, age, optimal.years(), date);
    }
    if (status == Status.REPLACE_NOW || status == Status.REPLACE_SOON) {
      return status == Status.REPLACE_NOW ? "Replace now." : "Replace soon.";
    }
    String verdict = "Keep.";
    if (!missing.isEmpty()) {
      verdict = lacking(missing);
    } else if (status == Status.NEEDS_DATA) {
      verdict = "No decision yet.";
    } else if (state.estimate instanceof Estimate.NoMinimum) {
      verdict = "Keep: at " + years(age) + " its costs show no best age to replace it.";
    }
    return planned.raisesAlerts() ? verdict : verdict + " " + byCustom(planned, age, date);
  }

  private static String lacking(List<String> missing) {
    String fields =
        String.join(" and ", missing)
            .replace("inService", "in-service date")
            .replace("price", "purchase price");
    return "No decision yet: register the asset with its " + fields + ". Its costs are kept.";
  }

  /** Whether its REPLACE_NOW rests on its costs, with the policy's limit still to come. */
  private boolean isHeldByCosts(Status status, double age) {
    return status == Status.REPLACE_NOW
        && state.cause.equals(Alert.BY_COST)
        && PolicyLimit.signal(state, settings, age) != Signal.DUE;
  }

  private String byPolicy(Status status, double age, LocalDate date) {
    Policy policy = settings.policy();
    String standing = "it is " + years(age) + " old";
    String limit = years(requireNonNullElse(policy.maxAgeYears(), 0.0));
    if (PolicyLimit.isByMeter(state, settings)
        && (status != Status.REPLACE_NOW
            || (state.meterLimit != null && state.meterLimit.reached()))) {
      String unit = " " + MeterCheck.unitOf(state.registration).symbol();
      standing =
          "its meter reads " + Words.decimal(requireNonNullElse(meter.meter(), 0.0), 0) + unit;
      limit = Words.decimal(requireNonNullElse(policy.maxMeter(), 0.0), 0) + unit;
    }
    String advice =
        switch (status) {
          case REPLACE_NOW -> "Replace now";
          case REPLACE_SOON -> "Replace by " + date;
          default -> "Keep until " + date;
        };
    return advice + ", by your policy: " + standing + " and the limit is " + limit + ".";
  }

  private String byCustom(PlannedAge planned, double age, LocalDate date) {
    String ground =
        planned.because().equals(PlannedAge.HABIT)
            ? "you usually sell this class at " + years(planned.years())
            : settings.assetType().plural()
                + " are commonly kept for "
                + Words.count(settings.assetType().usualLifeYears(), "year");
    return (planned.years() < age ? "The plan counts it as due since " : "It is planned for ")
        + date.getYear()
        + ", because "
        + ground
        + "; that raises no alert.";
  }

  private String byAge(Status status, double age, double optimalAge, LocalDate replaceBy) {
    String ages = "it is " + years(age) + " old and its best age is " + years(optimalAge) + ".";
    boolean outclassed =
        settings.rule().equals("challenger") && optimalAge <= settings.periodYears();
    if (status == Status.REPLACE_NOW && outclassed) {
      return "Replace now: it is "
          + years(age)
          + " old, and its successor is cheaper from the start.";
    }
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
      return "A new decision is due: " + ages;
    }
    return (status == Status.REPLACE_SOON
            ? "Replace by " + replaceBy
            : "Keep until about " + replaceBy.getYear())
        + ": "
        + ages;
  }
}
