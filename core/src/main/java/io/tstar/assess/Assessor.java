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

/**
 * Takes a booked asset to its estimate, alerts and assessment, in two steps of very different cost.
 * {@link #isAlertDue} follows every event and refits only when a closed period has changed. {@link
 * #assess} also explains; it runs when an alert is due, and otherwise as time allows.
 */
public final class Assessor {
  private static final double FARTHEST_YEARS = 1_000;

  private final Rulebook rulebook;
  private final LongConsumer refitNanos;

  /** An assessment, and the alerts that were raised in making it. */
  public record Outcome(Assessment assessment, List<Alert> alerts) {}

  /** {@code refitNanos} is told how long each refit took. */
  public Assessor(Rulebook rulebook, LongConsumer refitNanos) {
    this.rulebook = rulebook;
    this.refitNanos = refitNanos;
  }

  /** Whether the asset's estimate, refitted if need be, would raise or clear an alert. */
  public boolean isAlertDue(Asset asset, Lesson lesson, LocalDate today) {
    if (isFitOutdated(asset) || asset.state.settingsStamp != settingsStamp(asset, today)) {
      refit(asset, lesson, today);
    }
    readMeterLimit(asset);
    return !Trigger.next(asset.state, asset.settings(), lesson).equals(asset.state.incident);
  }

  /** The alerts that are due, if any; only then is the asset explained. */
  public List<Alert> review(Asset asset, Lesson lesson, LocalDate today) {
    return isAlertDue(asset, lesson, today)
        ? raise(asset, lesson, assessments(asset, lesson, today))
        : List.of();
  }

  /**
   * What the asset now teaches its class, or null if that is as before. It takes the place of a
   * refit, so it is for an asset on which no decision will be made.
   */
  public long @Nullable [] newEvidence(Asset asset, Lesson lesson, LocalDate today) {
    if (!isFitOutdated(asset)) {
      return null;
    }
    asset.state.fittedPeriods = asset.closedPeriods();
    asset.state.fitOutdated = false;
    Study study = study(asset, lesson, today);
    return study == null ? Contribution.NONE.evidence() : study.evidence();
  }

  /** Marks the asset for a refit if its class or settings have moved since its last. */
  public void refresh(Asset asset, Lesson lesson, LocalDate today) {
    asset.state.fitOutdated |= asset.state.fittedStamp != stamp(asset.settings(), lesson, today);
  }

  /** Whether the asset was last fitted under other settings than these. */
  public boolean hasOtherSettings(AssetState state, LocalDate today) {
    String assetClass = state.assetClass();
    return state.settingsStamp
        != stamp(rulebook.settings().of(assetClass), rulebook.untaught(assetClass), today);
  }

  /** Whether a tick and {@link #assess} would give anything new. It reads no store. */
  public boolean isBehind(AssetState state, Lesson lesson, LocalDate today) {
    ClassSettings settings = rulebook.settings().of(state.assetClass());
    return state.unpublished
        || state.fittedStamp != stamp(settings, lesson, today)
        || Asset.tickMatters(state, settings, today)
        || !Trigger.next(state, settings, lesson).equals(state.incident);
  }

  public Outcome assess(Asset asset, Lesson lesson, LocalDate today) {
    Assessments assessments = assessments(asset, lesson, today);
    List<Alert> alerts = raise(asset, lesson, assessments);
    asset.state.unpublished = false;
    return new Outcome(assessments.current(), alerts);
  }

  private Assessments assessments(Asset asset, Lesson lesson, LocalDate today) {
    return new Assessments(asset, lesson, findings(asset, lesson, today), today);
  }

  private static List<Alert> raise(Asset asset, Lesson lesson, Assessments assessments) {
    AssetState state = asset.state;
    List<Alert> alerts = new ArrayList<>();
    // Twice at most: a cleared REPLACE_NOW can still lie within the lead time.
    for (int step = 0; step < 2; step++) {
      Incident next = Trigger.next(state, asset.settings(), lesson);
      if (next.equals(state.incident)) {
        break;
      }
      state.cause = next.isOpen() ? Trigger.cause(state, asset.settings()) : state.cause;
      state.incident = next;
      state.volumeAtAlert = lesson.volume();
      if (next.status() == Status.REPLACE_NOW && state.firstAlertDate == null) {
        state.firstAlertDate = next.since();
      }
      alerts.add(assessments.alert());
    }
    return alerts;
  }

  private Findings findings(Asset asset, Lesson lesson, LocalDate today) {
    AssetState state = asset.state;
    refresh(asset, lesson, today);
    boolean fitOutdated = isFitOutdated(asset);
    state.meterLimitOutdated |= fitOutdated;
    readMeterLimit(asset);
    Findings findings = fitOutdated || state.findingsOutdated ? null : asset.store.findings();
    if (findings == null) {
      Study study = fitOutdated ? refit(asset, lesson, today) : study(asset, lesson, today);
      findings = study == null ? Findings.of("") : findingsOf(study, asset, lesson);
      asset.store.putFindings(findings);
      state.findingsOutdated = false;
      state.earliestOptimalAge = findings.explanation().lowYears();
    }
    return findings;
  }

  private static Findings findingsOf(Study study, Asset asset, Lesson lesson) {
    ClassSettings settings = asset.settings();
    PlannedAge planned =
        PlannedAge.of(
            asset.state, study.history().ageYears(), settings, asset.market(lesson.rule()));
    return Findings.of(study, asset.state.estimate, planned, settings.interestRate());
  }

  private static void readMeterLimit(Asset asset) {
    AssetState state = asset.state;
    if (state.meterLimitOutdated) {
      PolicyLimit.Meter limit = PolicyLimit.readMeter(asset);
      state.findingsOutdated |= !Objects.equals(limit, state.meterLimit);
      state.meterLimit = limit;
      state.meterLimitOutdated = false;
    }
  }

  private static boolean isFitOutdated(Asset asset) {
    return asset.state.fitOutdated || asset.state.fittedPeriods != asset.closedPeriods();
  }

  private static @Nullable Study study(Asset asset, Lesson lesson, LocalDate today) {
    AssetHistory history = asset.history(lesson.rule(), today);
    return history == null ? null : lesson.rule().study(history);
  }

  private @Nullable Study refit(Asset asset, Lesson lesson, LocalDate today) {
    long start = System.nanoTime();
    AssetState state = asset.state;
    Study study = study(asset, lesson, today);
    state.estimate = study == null ? new Estimate.NeedsData() : estimate(study);
    state.fittedPeriods = asset.closedPeriods();
    state.fittedStamp = stamp(asset.settings(), lesson, today);
    state.settingsStamp = settingsStamp(asset, today);
    state.fitOutdated = false;
    state.findingsOutdated = true;
    state.earliestOptimalAge = null;
    state.meterLimitOutdated = true;
    if (asset.store instanceof TeachingStore store) {
      contribute(store, state, study);
    }
    state.unpublished = true;
    refitNanos.accept(System.nanoTime() - start);
    return study;
  }

  /** A fault of the rule on one odd history stops that asset alone; its findings then say so. */
  static Estimate estimate(Study study) {
    try {
      Estimate estimate = study.estimate();
      // A nearly flat curve can put its minimum millions of years out, which is no minimum at all.
      boolean tooFar =
          estimate instanceof Estimate.OptimalAge optimal && optimal.years() > FARTHEST_YEARS;
      return tooFar ? new Estimate.NoMinimum() : estimate;
    } catch (RuntimeException e) {
      return new Estimate.NeedsData();
    }
  }

  private void contribute(TeachingStore store, AssetState state, @Nullable Study study) {
    String course = rulebook.course(state.assetClass());
    Contribution after =
        course == null || study == null
            ? Contribution.NONE
            : new Contribution(course, study.evidence());
    Contribution before = store.contribution();
    if (!after.isSameAs(before)) {
      store.contribute(before, after);
    }
  }

  private static long settingsStamp(Asset asset, LocalDate today) {
    return stamp(asset.settings(), asset.untaught(), today);
  }

  private static long stamp(ClassSettings settings, Lesson lesson, LocalDate today) {
    return Stamp.with(lesson.stamp(), Asset.moneyYear(settings, today));
  }
}
