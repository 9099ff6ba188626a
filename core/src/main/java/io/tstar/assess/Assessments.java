package io.tstar.assess;

import static io.tstar.assess.Findings.cents;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.alert.Status;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.ledger.MeterCheck;
import io.tstar.ledger.PeriodTotals;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers an asset's figures into its assessment and its alerts. */
final class Assessments {
  private final Asset asset;
  private final AssetState state;
  private final Findings findings;
  private final List<String> missing;
  private final PeriodTotals totals;

  private final @Nullable Histories histories;
  private final @Nullable Double age;
  private final @Nullable Double optimalAge;
  private final boolean stale;

  Assessments(Asset asset, Lesson lesson, Findings findings, LocalDate today) {
    this.asset = asset;
    this.findings = findings;
    state = asset.state;
    missing = asset.missing(lesson.rule());
    totals = state.book.totals(0, false, asset.store);
    histories = asset.histories(today);
    age = asset.age();
    optimalAge = state.estimate instanceof Estimate.OptimalAge optimal ? optimal.years() : null;
    stale = Asset.isStale(state, asset.settings(), state.tickedTo);
  }

  /** The assessment under the incident as it now stands. */
  Assessment current() {
    Registered registration = state.registration;
    Explanation explanation = findings.explanation();
    boolean inUse = state.retirement == null;
    LocalDate replaceBy = replaceBy();
    MeterCheck meter =
        state.book.totals(state.book.periods(), true, asset.store).meter(registration);
    return new Assessment(
        state.id,
        registration == null ? null : registration.name(),
        state.assetClass(),
        status(),
        reason(),
        asset.settings().rule(),
        asset.clock(),
        age,
        optimalAge,
        explanation.lowYears(),
        explanation.highYears(),
        replaceBy,
        state.book.totalCost(),
        state.book.costCount(),
        meter.meter(),
        meter.usage(),
        MeterCheck.unitOf(registration).symbol(),
        resaleValue(),
        state.firstAlertDate,
        warnings(meter),
        state.inService(),
        registration == null ? null : registration.price(),
        currency(),
        state.line(),
        findings.costPerYear(),
        costOfWaiting(),
        inUse ? findings.deferralCosts() : List.of(),
        replacementPrice(),
        replaceBy == null || age == null
            ? null
            : resaleAt(Math.max(age, requireNonNullElse(optimalAge, age))),
        stale,
        missing,
        isAcknowledged(),
        state.snooze == null ? null : state.snooze.until(),
        note(),
        explanation.figures());
  }

  /** The alert that announces the incident's latest step. */
  Alert alert() {
    Incident incident = state.incident;
    Explanation explanation = findings.explanation();
    return new Alert(
        incident.alertId(Alert.ASSET, state.id),
        incident.id(Alert.ASSET, state.id),
        incident.lastAlert(),
        Alert.ASSET,
        state.id,
        state.registration == null ? null : state.registration.name(),
        state.assetClass(),
        requireNonNull(incident.since()),
        asset.settings().rule(),
        reason(),
        age,
        optimalAge,
        explanation.lowYears(),
        explanation.highYears(),
        replaceBy(),
        state.book.totalCost(),
        resaleValue(),
        costOfWaiting(),
        currency(),
        explanation.figures());
  }

  private String reason() {
    String verdict = Verdicts.of(state, status(), age, replaceBy(), missing);
    return state.retirement == null
        ? (verdict + " " + findings.explanation().reason()).strip()
        : verdict;
  }

  private @Nullable Double costOfWaiting() {
    return state.retirement == null && age != null
        ? findings.costOfWaiting(shareOfOpenPeriod(age))
        : null;
  }

  private Status status() {
    if (state.retirement != null) {
      return Status.RETIRED;
    }
    return state.estimate instanceof Estimate.NeedsData && !state.incident.isOpen()
        ? Status.NEEDS_DATA
        : state.incident.status();
  }

  private @Nullable LocalDate replaceBy() {
    if (state.retirement != null) {
      return null;
    }
    if (optimalAge != null) {
      return asset.calendar().dayPast(optimalAge);
    }
    return state.estimate instanceof Estimate.ByCondition condition && condition.replace()
        ? asset.clock()
        : null;
  }

  private double shareOfOpenPeriod(double years) {
    return Math.max(0, Math.min(1, years / asset.settings().periodYears() - state.fittedPeriods));
  }

  private @Nullable Double resaleValue() {
    if (state.retirement != null && state.retirement.amount() != null) {
      return state.retirement.amount().doubleValue();
    }
    if (age != null) {
      return resaleAt(age);
    }
    return totals.valuations().isEmpty() ? null : totals.valuations().lastEntry().getValue();
  }

  private @Nullable Double resaleAt(double years) {
    return histories == null ? null : cents(histories.resale(totals).applyAsDouble(years));
  }

  private @Nullable Double replacementPrice() {
    Double stated = asset.settings().replacementPrice();
    return stated != null || histories == null ? stated : cents(histories.price());
  }

  private @Nullable String currency() {
    Set<String> named = state.book.currencies();
    return state.currency() == null && named.size() == 1
        ? named.iterator().next()
        : state.currency();
  }

  private boolean isAcknowledged() {
    return state.acknowledgement != null
        && state.incident.isOpen()
        && state.acknowledgement.alert().equals(state.incident.alertId(Alert.ASSET, state.id));
  }

  private @Nullable String note() {
    if (state.snooze != null && state.snooze.note() != null) {
      return state.snooze.note();
    }
    return state.acknowledgement != null && isAcknowledged() ? state.acknowledgement.note() : null;
  }

  private List<String> warnings(MeterCheck meter) {
    List<String> warnings = new ArrayList<>();
    if (stale) {
      warnings.add(
          "The data is stale: nothing has come since "
              + state.latestDate()
              + ", so the asset's clock stays there.");
    }
    if (state.book.currencies().size() > 1) {
      warnings.add(
          "Costs in "
              + String.join(" and ", state.book.currencies())
              + " were added as if alike; register the asset with its currency.");
    }
    warnings.addAll(meter.warnings());
    warnings.addAll(findings.explanation().warnings());
    return warnings;
  }
}
