package io.tstar.assess;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.alert.Status;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Study;
import io.tstar.settings.ClassSettings;
import io.tstar.store.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The main path. {@link #process} takes an asset along it, for the stream and for a replay. */
public final class Assessor {
  private static final double FARTHEST_YEARS = 1_000;

  /** What happens to an asset: an event, a day's events, an undo or the daily tick. */
  public interface Change {
    Change NONE = asset -> List.of();

    /** Books it, and gives the events that it shows not to count. */
    List<Rejection> applyTo(Asset asset);
  }

  /** An assessment costs far more than an event, so most calls ask for alerts alone. */
  public enum Emit {
    ALERTS,
    ALERTS_AND_ASSESSMENT
  }

  /** What is to be sent. The assessment is null unless it was asked for. */
  public record Outcome(
      List<Rejection> rejections, List<Alert> alerts, @Nullable Assessment assessment) {}

  private final ClassModels models;
  private final Gate gate;
  private final LongConsumer refitNanos;

  /** {@code refitNanos} is told how long each refit took. */
  public Assessor(ClassModels models, Gate gate, LongConsumer refitNanos) {
    this.models = models;
    this.gate = gate;
    this.refitNanos = refitNanos;
  }

  /** An assessor that holds nothing back and times nothing. */
  public Assessor(ClassModels models) {
    this(models, Gate.OPEN, nanos -> {});
  }

  /**
   * Takes an asset through one change. If this throws, the asset is half changed and must not be
   * saved.
   */
  public Outcome process(Asset asset, Change change, Emit emit, LocalDate today) {
    AssetState state = asset.state;

    // 1. Book. The event goes into the ledger, which may reject it.
    List<Rejection> rejections = change.applyTo(asset);
    boolean held = gate.holds(state);

    // 2. Refit, if a closed period, a setting or the class has moved. A held asset is refitted
    // once, when its history is whole.
    Study study = !held && isFitOutdated(asset) ? refit(asset, today) : null;

    // 3. Decide whether the estimate, the age, the policy and any quote call for an alert.
    boolean alertIsDue = !held && decide(asset);

    // 4. Gate. While an asset's history is arriving, it shows its booked figures and no new advice.
    if (held) {
      return new Outcome(
          rejections, List.of(), emit == Emit.ALERTS ? null : whileLoading(asset, today));
    }

    // 5. Emit. Only now is the estimate explained, which most events never need.
    Outcome outcome =
        alertIsDue || emit == Emit.ALERTS_AND_ASSESSMENT
            ? emit(asset, rejections, explain(asset, study, today), emit)
            : new Outcome(rejections, List.of(), null);
    state.registrationCorrected = false;
    return outcome;
  }

  /** The daily tick. It also brings the asset up to its class's latest model. */
  public Change tick(LocalDate today) {
    return asset -> {
      asset.tick(today);
      asset.state.fitOutdated |= asset.state.fittedStamp != stampOf(asset, today);
      return List.of();
    };
  }

  /** Whether a {@link #tick} would give anything new. It reads no store and fits no model. */
  public boolean isBehind(AssetState state, Rulebook rulebook, LocalDate today) {
    if (gate.holds(state)) {
      return state.unpublished;
    }
    ClassSettings settings = rulebook.settings().of(state.assetClass());
    return state.unpublished
        || state.heldInLoad != 0
        || state.fittedStamp != stamp(models.stampOf(state.assetClass()), settings, today)
        || Asset.tickMatters(state, settings, today)
        || !Decision.next(state, settings).equals(state.incident);
  }

  /** Brings the evidence that the asset gives its class up to today, and decides nothing. */
  public static void contribute(Asset asset, LocalDate today) {
    asset.tick(today);
    contribute(asset, study(asset, asset.untaught(), today));
  }

  /**
   * Gives the asset's evidence if it has changed since the last call, and otherwise null. It takes
   * the place of a refit, so it is for an asset on which no decision will be made.
   */
  public static long @Nullable [] takeNewEvidence(Asset asset, LocalDate today) {
    if (!asset.state.fitOutdated && asset.state.fittedPeriods == asset.closedPeriods()) {
      return null;
    }
    asset.state.fittedPeriods = asset.closedPeriods();
    asset.state.fitOutdated = false;
    Study study = study(asset, asset.untaught(), today);
    return study == null ? Contribution.NONE.evidence() : study.evidence();
  }

  /** Assesses an asset on which {@link #process} has failed, with no help from its rule. */
  public static Assessment afterFault(Asset asset, LocalDate today) {
    return undecided(asset, asset.untaught(), "tstar has met a fault in assessing it", today);
  }

  /** Assesses an asset on its latest figures, and leaves its incident as it stands. */
  Assessment preview(Asset asset, LocalDate today) {
    return gate.holds(asset.state)
        ? whileLoading(asset, today)
        : explain(asset, null, today).current();
  }

  private static boolean isFitOutdated(Asset asset) {
    return asset.state.fitOutdated
        || asset.state.fittedPeriods != asset.closedPeriods()
        || asset.state.settingsStamp != asset.untaught().stamp();
  }

  private @Nullable Study refit(Asset asset, LocalDate today) {
    AssetState state = asset.state;
    ClassModel model = models.of(state.assetClass());
    long start = System.nanoTime();
    Study study = study(asset, model, today);
    state.estimate = study == null ? new Estimate.NeedsData() : estimate(study);
    state.fittedPeriods = asset.closedPeriods();
    state.fittedStamp = stamp(model.stamp(), asset.settings(), today);
    state.settingsStamp = asset.untaught().stamp();
    state.fitOutdated = false;
    state.findingsOutdated = true;
    state.earliestOptimalAge = null;
    state.meterLimitOutdated = true;
    state.unpublished = true;
    contribute(asset, study);
    refitNanos.accept(System.nanoTime() - start);
    return study;
  }

  static Estimate estimate(Study study) {
    Estimate estimate = study.estimate();
    // A nearly flat curve can put its minimum millions of years out, which is no minimum at all.
    boolean tooFar =
        estimate instanceof Estimate.OptimalAge optimal && optimal.years() > FARTHEST_YEARS;
    return tooFar ? new Estimate.NoMinimum() : estimate;
  }

  private static @Nullable Study study(Asset asset, ClassModel model, LocalDate today) {
    AssetHistory history = asset.history(model.rule(), today);
    return history == null ? null : model.rule().study(history);
  }

  private static void contribute(Asset asset, @Nullable Study study) {
    if (asset.store instanceof ContributingStore store) {
      String key = asset.evidenceKey();
      Contribution after =
          key == null || study == null
              ? Contribution.NONE
              : new Contribution(key, study.evidence());
      Contribution before = store.contribution();
      if (!after.isSameAs(before)) {
        store.contribute(before, after);
      }
    }
  }

  private static boolean decide(Asset asset) {
    updateMeterLimit(asset);
    // A quote can be judged only with the asset's figures, so the decision is left to the last
    // step.
    return Quotes.needJudging(asset.state)
        || !Decision.next(asset.state, asset.settings()).equals(asset.state.incident);
  }

  private static void updateMeterLimit(Asset asset) {
    AssetState state = asset.state;
    if (state.meterLimitOutdated) {
      PolicyLimit.Meter limit = PolicyLimit.readMeter(asset);
      state.findingsOutdated |= !Objects.equals(limit, state.meterLimit);
      state.meterLimit = limit;
      state.meterLimitOutdated = false;
    }
  }

  /**
   * Gathers the figures behind the estimate. No alert is raised on an old class model, so the asset
   * is first refitted if its class has moved. {@code fresh} is this call's refit, if it had one.
   */
  private Assessments explain(Asset asset, @Nullable Study fresh, LocalDate today) {
    AssetState state = asset.state;
    boolean outdated = isFitOutdated(asset) || state.fittedStamp != stampOf(asset, today);
    Study study = outdated ? refit(asset, today) : fresh;
    ClassModel model = models.of(state.assetClass());
    updateMeterLimit(asset);
    Findings findings = state.findingsOutdated ? null : asset.store.findings();
    if (findings == null) {
      findings = findingsOf(study != null ? study : study(asset, model, today), asset, model);
      asset.store.putFindings(findings);
      state.findingsOutdated = false;
      state.earliestOptimalAge = findings.explanation().lowYears();
    }
    return new Assessments(asset, model, findings, today);
  }

  private static Findings findingsOf(@Nullable Study study, Asset asset, ClassModel model) {
    if (study == null) {
      return Findings.NONE;
    }
    ClassSettings settings = asset.settings();
    PlannedAge planned =
        PlannedAge.of(
            asset.state, study.history().ageYears(), settings, asset.market(model.rule()));
    return Findings.of(study, asset.state.estimate, planned, settings.interestRate());
  }

  /** The decision is taken again here, because the explanation's interval can hold an alert. */
  private static Outcome emit(
      Asset asset, List<Rejection> rejections, Assessments figures, Emit emit) {
    AssetState state = asset.state;
    List<Alert> alerts = new ArrayList<>();
    state.quoteOverLimit = figures.quotes().overLimit();
    // Twice at most: a cleared REPLACE_NOW can still lie within the lead time.
    for (int step = 0; step < 2; step++) {
      Incident next = Decision.next(state, asset.settings());
      if (next.equals(state.incident)) {
        state.cause = Decision.standingCause(state, asset.settings());
        break;
      }
      state.cause = next.isOpen() ? Decision.cause(state, asset.settings()) : state.cause;
      state.incident = next;
      state.unpublished = true;
      if (next.status() == Status.REPLACE_NOW && state.firstAlertDate == null) {
        state.firstAlertDate = next.since();
      }
      alerts.add(figures.alert());
    }
    if (emit == Emit.ALERTS) {
      return new Outcome(rejections, alerts, null);
    }
    state.unpublished = false;
    return new Outcome(rejections, alerts, figures.current());
  }

  private Assessment whileLoading(Asset asset, LocalDate today) {
    boolean hasAdvice = !(asset.state.estimate instanceof Estimate.NeedsData);
    ClassModel model = hasAdvice ? models.of(asset.state.assetClass()) : asset.untaught();
    return undecided(asset, model, "its history is still loading", today);
  }

  /** The booked figures, with whatever advice the asset had before. */
  private static Assessment undecided(Asset asset, ClassModel model, String why, LocalDate today) {
    Findings former = Objects.requireNonNullElse(asset.store.findings(), Findings.NONE);
    Assessment assessment = new Assessments(asset, model, former, today).undecided(why);
    asset.state.unpublished = false;
    return assessment;
  }

  private long stampOf(Asset asset, LocalDate today) {
    return stamp(models.stampOf(asset.state.assetClass()), asset.settings(), today);
  }

  private static long stamp(long modelStamp, ClassSettings settings, LocalDate today) {
    return Stamp.with(modelStamp, Asset.moneyYear(settings, today));
  }
}
