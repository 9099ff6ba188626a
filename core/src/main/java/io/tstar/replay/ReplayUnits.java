package io.tstar.replay;

import io.tstar.event.GroupEvent;
import io.tstar.input.BadInputException;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import io.tstar.unit.LineMember;
import io.tstar.unit.UnitAssessment;
import io.tstar.unit.UnitMonitor;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups and series lines of a replay. */
final class ReplayUnits {
  private final UnitMonitor monitor;

  private final Map<String, UnitMonitor.Step> groups = new TreeMap<>();
  private final Map<String, UnitMonitor.Step> lines = new TreeMap<>();

  ReplayUnits(Settings settings) {
    monitor = new UnitMonitor(settings);
  }

  void apply(GroupEvent event, LocalDate day, long origin, Replay.Listener listener) {
    try {
      groups.compute(
          event.group(), (id, last) -> told(monitor.apply(stateOf(last), event, day), listener));
    } catch (BadInputException e) {
      listener.rejected(origin, String.valueOf(e.getMessage()));
    }
  }

  void apply(
      LineMember member,
      LocalDate day,
      Function<String, Rule> ruleOfClass,
      Replay.Listener listener) {
    lines.compute(
        member.line(),
        (id, last) -> told(monitor.apply(stateOf(last), member, day, ruleOfClass), listener));
  }

  void tick(LocalDate today, Function<String, Rule> ruleOfClass, Replay.Listener listener) {
    groups.replaceAll((id, last) -> told(monitor.tickGroup(last.state(), today), listener));
    lines.replaceAll(
        (id, last) -> told(monitor.tickLine(last.state(), today, ruleOfClass), listener));
  }

  List<UnitAssessment> assessments() {
    return Stream.concat(groups.values().stream(), lines.values().stream())
        .map(UnitMonitor.Step::assessment)
        .toList();
  }

  private static byte @Nullable [] stateOf(UnitMonitor.@Nullable Step last) {
    return last == null ? null : last.state();
  }

  private static UnitMonitor.Step told(UnitMonitor.Step step, Replay.Listener listener) {
    step.alerts().forEach(listener::alert);
    return step;
  }
}
