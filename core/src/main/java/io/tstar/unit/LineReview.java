package io.tstar.unit;

import static io.tstar.unit.LinePolicies.listed;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident.Signal;
import io.tstar.alert.Status;
import io.tstar.input.Words;
import io.tstar.markov.MarkovPolicy;
import io.tstar.settings.ClassSettings;
import io.tstar.store.Stamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves a line's incident on its verdict, and words the result. An incident is about the machines
 * that its alert named: it clears when none of them is due, and any others then open the next.
 */
final class LineReview {
  private final LineState state;
  private final ClassSettings settings;
  private final LinePolicies.Verdict verdict;
  private final UnitClock clock;
  private final UnitAssessment.Line figures;
  private final List<Alert> alerts = new ArrayList<>();

  LineReview(
      LineState state, ClassSettings settings, LinePolicies.Verdict verdict, LocalDate today) {
    this.state = state;
    this.settings = settings;
    this.verdict = verdict;
    clock = UnitClock.of(state.latestEvent(), today, settings);
    figures = figures(state, verdict instanceof LinePolicies.Decided it ? it.longRun() : null);
  }

  private static UnitAssessment.Line figures(
      LineState state, MarkovPolicy.@Nullable LongRun longRun) {
    List<UnitAssessment.Machine> machines = new ArrayList<>();
    List<String> replace = new ArrayList<>();
    state.machines.forEach(
        (asset, machine) -> {
          boolean due = longRun != null && longRun.action()[machines.size()] == 1;
          if (due) {
            replace.add(asset);
          }
          String action = longRun == null ? null : due ? "replace" : "keep";
          machines.add(new UnitAssessment.Machine(asset, machine.level(), action));
        });
    if (longRun == null) {
      return new UnitAssessment.Line(machines, replace, null, List.of());
    }
    List<String> tied =
        longRun.tiedMachines().stream().map(number -> machines.get(number - 1).asset()).toList();
    return new UnitAssessment.Line(machines, replace, longRun.forecastHorizon(), tied);
  }

  UnitMonitor.Step step() {
    if (state.incident.isOpen() && isOver()) {
      move(Signal.CLEAR, "Replacing " + listed(state.named.keySet()) + " is no longer due.");
      state.named.clear();
    }
    String reason = reason();
    if (!state.incident.isOpen() && !figures.replace().isEmpty()) {
      figures.replace().forEach(asset -> state.named.put(asset, level(asset)));
      state.alertInputs = inputs();
      move(Signal.DUE, reason);
    }
    List<String> warnings = clock.warnings();
    Status status = state.machines.isEmpty() ? Status.RETIRED : Status.NEEDS_DATA;
    if (verdict instanceof LinePolicies.Decided decided) {
      status = state.incident.status();
      if (state.machines.keySet().stream().anyMatch(asset -> level(asset) > decided.levels())) {
        warnings.add("Levels that have no operating cost count as " + decided.levels() + ".");
      }
    }
    UnitAssessment assessment =
        new UnitAssessment(
            Alert.LINE,
            state.id,
            null,
            state.assetClass(),
            status,
            reason,
            clock.asOf(),
            clock.stale(),
            warnings,
            null,
            figures);
    return new UnitMonitor.Step(state.toBytes(), assessment, List.copyOf(alerts));
  }

  private boolean isOver() {
    if (verdict instanceof LinePolicies.Undecided) {
      return state.named.entrySet().stream().allMatch(was -> level(was.getKey()) < was.getValue());
    }
    // Learned chances can wobble about the line, so they alone withdraw nothing.
    return inputs() != state.alertInputs
        && Collections.disjoint(state.named.keySet(), figures.replace());
  }

  /** 0 for a machine that has left or has no level. */
  private int level(String asset) {
    LineState.Machine machine = state.machines.get(asset);
    return machine == null ? 0 : requireNonNullElse(machine.level(), 0);
  }

  private long inputs() {
    long stamp = Stamp.of(settings.source().json().toString());
    for (String asset : state.machines.keySet()) {
      stamp = Stamp.with(Stamp.with(stamp, Stamp.of(asset)), level(asset));
    }
    return stamp;
  }

  private String reason() {
    if (verdict instanceof LinePolicies.Undecided undecided) {
      return undecided.reason();
    }
    List<String> due =
        figures.replace().stream().map(asset -> asset + " (level " + level(asset) + ")").toList();
    if (due.isEmpty() && state.incident.isOpen()) {
      return "The alert to replace "
          + listed(state.named.keySet())
          + " stands until the next change of level, although newly learned chances would keep.";
    }
    String advice =
        due.isEmpty()
            ? "Keep every machine."
            : "Replace " + listed(due) + (due.size() > 1 ? " together now." : " now.");
    Integer horizon = figures.forecastHorizon();
    return horizon == null
        ? advice
            + " There is no forecast horizon, as equally good actions differ on "
            + listed(figures.tied())
            + "."
        : advice
            + " That costs the line least in the long run. The forecast horizon is "
            + Words.count(horizon, settings.periodName())
            + ": nothing further ahead can change the choice.";
  }

  private void move(Signal signal, String reason) {
    state.incident = state.incident.after(signal, clock.asOf());
    alerts.add(
        Alert.ofUnit(
            state.incident,
            Alert.LINE,
            state.id,
            null,
            state.assetClass(),
            clock.asOf(),
            "markov",
            reason,
            null,
            null,
            signal == Signal.DUE ? clock.asOf() : null,
            AlertFigures.of(figures)));
  }
}
