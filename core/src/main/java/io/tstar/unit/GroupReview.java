package io.tstar.unit;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.alert.Incident.Signal;
import io.tstar.alert.Status;
import io.tstar.event.GroupEvent;
import io.tstar.input.Words;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves a group's incident on what its failures say, and words the result. */
final class GroupReview {
  /** The warning time is at most this share of the interval, or a new cycle would begin in it. */
  private static final double MOST_LEAD_SHARE = 0.25;

  private final GroupState state;
  private final GroupEvent.GroupRegistered group;
  private final String assetClass;
  private final ClassSettings settings;
  private final UnitClock clock;
  private final GroupFinding finding;
  private final List<Alert> alerts = new ArrayList<>();

  static UnitMonitor.Step step(GroupState state, Settings settings, LocalDate today) {
    GroupEvent.GroupRegistered group = state.registration();
    if (group != null) {
      return new GroupReview(state, group, settings, today).step();
    }
    LocalDate latest = state.isBlank() ? today : state.latestEvent();
    UnitClock clock = UnitClock.of(latest, today, settings.of(Settings.DEFAULT_CLASS));
    UnitAssessment waiting =
        new UnitAssessment(
            Alert.GROUP,
            state.id,
            null,
            Settings.DEFAULT_CLASS,
            Status.NEEDS_DATA,
            "The group is not registered yet; its events are kept until it is.",
            clock.asOf(),
            clock.stale(),
            clock.warnings(),
            null,
            null);
    return new UnitMonitor.Step(state.toBytes(), waiting, List.of(), !state.isBlank());
  }

  /** Undoes an import; null if it did not name the group. */
  static UnitMonitor.@Nullable Step undo(
      byte[] stored, String importId, Settings settings, LocalDate today) {
    GroupState state = GroupState.read(stored);
    GroupEvent.GroupRegistered before = state.registration();
    if (!state.undo(importId)) {
      return null;
    }
    if (before == null || state.registration() != null) {
      return step(state, settings, today);
    }
    // An unregistered group has no figures, so its alert is cleared with those that it last had.
    GroupReview last = new GroupReview(GroupState.read(stored), before, settings, today);
    last.move(Signal.CLEAR, "The import that registered the group was undone.");
    state.incident = last.state.incident;
    UnitMonitor.Step step = step(state, settings, today);
    return new UnitMonitor.Step(
        step.state(), step.assessment(), List.copyOf(last.alerts), step.listed());
  }

  private GroupReview(
      GroupState state, GroupEvent.GroupRegistered group, Settings all, LocalDate today) {
    this.state = state;
    this.group = group;
    assetClass = requireNonNullElse(group.assetClass(), Settings.DEFAULT_CLASS);
    settings = all.of(assetClass);
    clock = UnitClock.of(state.latestEvent(), today, settings);
    List<Cycle> cycles = state.cycles(group.inService(), clock.asOf());
    finding = GroupFinding.of(group, cycles, clock.asOf(), settings.periodYears());
  }

  private UnitMonitor.Step step() {
    LocalDate replaced = state.lastReplaced(group.inService());
    if (replaced != null && !replaced.equals(state.incidentCycle)) {
      move(Signal.CLEAR, "The whole group was replaced on " + replaced + ".");
    }
    state.incidentCycle = replaced;
    Signal signal = signal();
    String reason =
        verdict(signal, state.incident.after(signal, clock.asOf())) + finding.explanation();
    move(signal, reason);

    List<String> warnings = clock.warnings();
    long early = state.failuresBefore(group.inService());
    if (early > 0) {
      warnings.add(
          "Left out: " + Words.count(early, "failure") + " dated before it entered service.");
    }
    boolean waiting = finding.needsData() && !state.incident.isOpen();
    UnitAssessment assessment =
        new UnitAssessment(
            Alert.GROUP,
            state.id,
            group.name(),
            assetClass,
            waiting ? Status.NEEDS_DATA : state.incident.status(),
            reason,
            clock.asOf(),
            clock.stale(),
            warnings,
            finding.figures(),
            null);
    return new UnitMonitor.Step(state.toBytes(), assessment, List.copyOf(alerts));
  }

  private Signal signal() {
    UnitAssessment.Group figures = finding.figures();
    Double interval = figures.intervalYears();
    Signal signal;
    if (interval != null && figures.replaceBy() != null) {
      double lead = Math.min(settings.leadTimeMonths() / 12, MOST_LEAD_SHARE * interval);
      signal = state.incident.signal(interval, figures.ageYears(), lead);
    } else {
      signal = finding.nearlyPays() ? Signal.UNCLEAR : Signal.CLEAR;
    }
    // Going stale takes the clock back to the latest event, which is no news about the items.
    LocalDate since = state.incident.since();
    boolean wentBack = clock.stale() && since != null && since.isAfter(clock.asOf());
    return wentBack && signal == Signal.CLEAR ? Signal.UNCLEAR : signal;
  }

  private String verdict(Signal signal, Incident incident) {
    if (!incident.isOpen()) {
      if (finding.needsData()) {
        return "";
      }
      LocalDate replaceBy = finding.figures().replaceBy();
      return replaceBy == null
          ? "Replace items only as they fail. "
          : "Keep the group until " + replaceBy + ". ";
    }
    if (signal == Signal.DUE) {
      return "Replace the whole group now. ";
    }
    return signal == Signal.SOON
        ? "Replace the whole group by " + finding.figures().replaceBy() + ". "
        : "The alert of " + incident.since() + " stands, as nothing has clearly overturned it. ";
  }

  private void move(Signal signal, String reason) {
    Incident next = state.incident.after(signal, clock.asOf());
    if (next.equals(state.incident)) {
      return;
    }
    state.incident = next;
    UnitAssessment.Group figures = finding.figures();
    alerts.add(
        Alert.ofUnit(
            next,
            Alert.GROUP,
            state.id,
            group.name(),
            assetClass,
            clock.asOf(),
            "group",
            reason,
            figures.ageYears(),
            figures.intervalYears(),
            figures.replaceBy(),
            AlertFigures.of(figures)));
  }
}
