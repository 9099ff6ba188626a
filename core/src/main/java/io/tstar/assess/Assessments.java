package io.tstar.assess;

import static io.tstar.assess.Findings.cents;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.alert.Status;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.input.Words;
import io.tstar.ledger.Book;
import io.tstar.ledger.MeterCheck;
import io.tstar.ledger.OpenQuote;
import io.tstar.ledger.PeriodTotals;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Market;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers an asset's figures into its assessment and its alerts. */
final class Assessments {
  /** What an asset that needs a large repair is taken to fetch, as a share of its resale value. */
  static final double UNREPAIRED_SHARE = 0.5;

  /** An asset that does no more than this share of its class's usual work may need no successor. */
  private static final double LITTLE_USE = 0.4;

  private final Asset asset;
  private final AssetState state;
  private final Findings findings;
  private final List<String> missing;
  private final PeriodTotals totals;
  private final MeterCheck meter;
  private final Market market;

  /** Null without an in-service date. */
  private final @Nullable Appraisal appraisal;

  /** Null without an in-service date, and once it is retired. */
  private final @Nullable PlannedAge planned;

  private final @Nullable Double age;
  private final @Nullable Double optimalAge;
  private final boolean stale;

  Assessments(Asset asset, ClassModel model, Findings findings, LocalDate today) {
    this.asset = asset;
    this.findings = findings;
    state = asset.state;
    missing = asset.missing(model.rule());
    totals = state.book.totals(state.book.periods(), true, asset.store);
    meter = totals.meter(state.registration);
    market = asset.market(model.rule());
    age = asset.age();
    Histories histories = asset.histories(today);
    appraisal =
        histories == null || age == null
            ? null
            : new Appraisal(
                asset, histories.price(), histories.dealings(totals), meter, market, age);
    planned =
        age == null || state.retirement != null
            ? null
            : PlannedAge.of(state, age, asset.settings(), market);
    optimalAge = state.estimate instanceof Estimate.OptimalAge optimal ? optimal.years() : null;
    stale = Asset.isStale(state, asset.settings(), state.tickedTo);
  }

  /** The assessment under the incident as it now stands. */
  Assessment current() {
    return assessment(reason());
  }

  /** The same for an asset that cannot be decided just now, for the reason given. */
  Assessment undecided(String why) {
    if (state.retirement != null) {
      return current();
    }
    return assessment(
        status() == Status.NEEDS_DATA
            ? "No decision yet: " + why + "."
            : "The last advice stands, because " + why + ". " + reason());
  }

  private Assessment assessment(String reason) {
    Registered registration = state.registration;
    Explanation explanation = findings.explanation();
    boolean inUse = state.retirement == null;
    LocalDate replaceBy = replaceBy();
    Double successorLife = successorLifeYears();
    RepairLimit limit = repairLimit();
    RepairLimit quoted = limitOfQuote();
    return new Assessment(
        state.id,
        registration == null ? null : registration.name(),
        state.assetClass(),
        status(),
        reason,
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
        warnings(),
        state.inService(),
        registration == null ? null : registration.price(),
        currency(),
        state.line(),
        findings.costPerYear(),
        costOfWaiting(),
        inUse && quoted == null ? findings.deferralCosts() : List.of(),
        replacementPrice(),
        resaleAtReplacement(),
        plannedDate(),
        planned == null ? null : quoted == null ? planned.because() : PlannedAge.COST,
        limit == null ? null : limit.amount(),
        successorLife,
        appraisal == null || successorLife == null
            ? null
            : cents(appraisal.successorValueAt(successorLife)),
        stale,
        missing,
        isAcknowledged(),
        state.snooze == null ? null : state.snooze.until(),
        note(),
        figures());
  }

  /** The alert that announces the incident's latest step. */
  Alert alert() {
    Incident incident = state.incident;
    Explanation explanation = findings.explanation();
    return new Alert(
        incident.alertId(Alert.ASSET, state.id),
        incident.id(Alert.ASSET, state.id),
        incident.lastAlert(),
        state.cause,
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
        figures());
  }

  private Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>(findings.explanation().figures());
    boolean valued =
        !totals.valuations().isEmpty()
            || (state.retirement != null && state.retirement.amount() != null);
    figures.put("resaleSource", valued ? "valuation" : market.resaleSource());
    if (state.retirement != null && state.retirement.amount() != null) {
      figures.put("soldFor", state.retirement.amount().doubleValue());
    }
    double[] daysDown = totals.downtimeDays();
    if (daysDown != null) {
      figures.put("downtimeDays", Math.rint(Arrays.stream(daysDown).sum() * 100) / 100);
    }
    if (isLittleUsed()) {
      figures.put("considerNotReplacing", true);
    }
    if (!state.book.quotes().isEmpty() && state.retirement == null) {
      figures.put("quotes", quotes().figures());
    }
    RepairLimit limit = repairLimit();
    if (limit != null && planned != null && age != null) {
      figures.put("worth", limit.worth());
      figures.put("unrepairedValue", limit.unrepairedValue());
      figures.put("keepYears", Math.rint(Math.max(0, planned.years() - age) * 100) / 100);
    }
    return figures;
  }

  /** A new asset is not judged, since its first months are often spent being fitted out. */
  private boolean isLittleUsed() {
    return state.retirement == null
        && age != null
        && age >= 1
        && findings.explanation().figures().get("useAgainstClass") instanceof Number share
        && share.doubleValue() <= LITTLE_USE;
  }

  Quotes quotes() {
    return new Quotes(state, state.book.quotes().isEmpty() ? null : repairLimit());
  }

  /** At the default unrepaired value. With no price, nothing is known of what it is worth. */
  private @Nullable RepairLimit repairLimit() {
    BigDecimal price = state.registration == null ? null : state.registration.price();
    Double value = resaleValue();
    if (planned == null || value == null || age == null || price == null || price.signum() == 0) {
      return null;
    }
    Double worth = cents(value + findings.saving(shareOfOpenPeriod(age)));
    return worth == null
        ? null
        : new RepairLimit(worth, requireNonNull(cents(UNREPAIRED_SHARE * value)));
  }

  /** The limit that a quote is above, if one is. */
  private @Nullable RepairLimit limitOfQuote() {
    OpenQuote quote = state.quoteOverLimit;
    RepairLimit usual = quote == null ? null : repairLimit();
    return quote == null || usual == null ? null : Quotes.limitFor(quote, usual);
  }

  private @Nullable Double resaleAtReplacement() {
    RepairLimit quoted = limitOfQuote();
    if (quoted != null) {
      return quoted.unrepairedValue();
    }
    return planned == null || age == null ? null : resaleAt(Math.max(age, planned.years()));
  }

  /** The sequential rule's successor is the asset's like; other rules say how long theirs lasts. */
  private @Nullable Double successorLifeYears() {
    if (planned == null) {
      return null;
    }
    Double best = asset.settings().rule().equals("sequential") ? optimalAge : null;
    if (findings.explanation().figures().get("successorLifeYears") instanceof Number stated) {
      best = stated.doubleValue();
    }
    return PlannedAge.given(best, state, asset.settings(), market).years();
  }

  private String reason() {
    OpenQuote quote = state.quoteOverLimit;
    RepairLimit quoted = limitOfQuote();
    String verdict =
        quote != null && quoted != null
            ? Quotes.verdict(quote, quoted)
            : new Verdicts(state, asset.settings(), meter)
                .of(status(), age, planned, plannedDate(), missing);
    if (isLittleUsed()) {
      verdict += " It does far less work than is usual in its class, so consider not replacing it.";
    }
    return state.retirement == null
        ? (verdict + " " + findings.explanation().reason()).strip()
        : verdict;
  }

  /** Keeping an asset whose quote is above the limit means paying it, and losing the difference. */
  private @Nullable Double costOfWaiting() {
    if (state.retirement != null || age == null) {
      return null;
    }
    Double waiting = findings.costOfWaiting(shareOfOpenPeriod(age));
    OpenQuote quote = state.quoteOverLimit;
    RepairLimit quoted = limitOfQuote();
    if (quote == null || quoted == null) {
      return waiting;
    }
    double loss = Math.max(0, -quoted.gain(quote.amount().doubleValue()));
    return cents(loss + Math.max(0, requireNonNullElse(waiting, 0.0)));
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
    return planned != null && (planned.raisesAlerts() || limitOfQuote() != null)
        ? plannedDate()
        : null;
  }

  private @Nullable LocalDate plannedDate() {
    if (planned == null) {
      return null;
    }
    boolean byCondition = planned.because().equals(PlannedAge.COST) && optimalAge == null;
    LocalDate date = byCondition ? asset.clock() : asset.calendar().dayPast(planned.years());
    OpenQuote quote = state.quoteOverLimit;
    return quote != null && date != null && quote.date().isBefore(date) ? quote.date() : date;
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
    return appraisal == null ? null : cents(appraisal.valueAt(years));
  }

  private @Nullable Double replacementPrice() {
    return appraisal == null
        ? asset.settings().replacementPrice()
        : cents(appraisal.replacementPrice());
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

  private List<String> warnings() {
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
    if (state.book.costsBeforeService() > 0) {
      warnings.add(
          "Left out of the fit: "
              + Words.count(state.book.costsBeforeService(), "cost")
              + " from over six months before it entered service. An earlier vehicle may have had this number, or the in-service date is wrong.");
    }
    LocalDate latest = state.book.latestDate();
    if (state.retirement != null
        && latest != null
        && latest.isAfter(state.retirement.date().plusDays(Book.DAYS_TO_ANOTHER_VEHICLE))) {
      warnings.add(
          "Left out of the fit: records from after its sale, up to "
              + latest
              + ". A later vehicle may have this number, and needs an id of its own.");
    }
    warnings.addAll(meter.warnings());
    warnings.addAll(findings.explanation().warnings());
    return warnings;
  }
}
