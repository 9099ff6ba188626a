package io.tstar.unit;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.event.GroupEvent;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a group's or a line's stored state and one input to a new state, an assessment and alerts.
 * The same inputs give the same step, and it is safe to share between threads. A null state is a
 * group or line not seen before. A {@link BadInputException} refuses the input, and the old state
 * stands.
 */
public final class UnitMonitor {
  private final Settings settings;
  private final LinePolicies policies = new LinePolicies();

  /**
   * The state to store, the assessment to publish, and the alerts to raise, in order.
   *
   * @param listed false for a group all of whose events have been undone
   */
  public record Step(byte[] state, UnitAssessment assessment, List<Alert> alerts, boolean listed) {
    Step(byte[] state, UnitAssessment assessment, List<Alert> alerts) {
      this(state, assessment, alerts, true);
    }
  }

  public UnitMonitor(Settings settings) {
    this.settings = settings;
  }

  public Step apply(byte @Nullable [] state, GroupEvent event, LocalDate today) {
    return apply(state, event, null, today);
  }

  /** The same for an event that an import may have brought. */
  public Step apply(
      byte @Nullable [] state, GroupEvent event, @Nullable String importId, LocalDate today) {
    GroupState group = state == null ? new GroupState(event.group()) : GroupState.read(state);
    group.take(event, importId);
    return GroupReview.step(group, settings, today);
  }

  /** Leaves a group as if an import had never been sent; null if the import did not name it. */
  public @Nullable Step undo(byte[] state, String importId, LocalDate today) {
    return GroupReview.undo(state, importId, settings, today);
  }

  /** Moves a group's clock, and takes in changed settings. */
  public Step tickGroup(byte[] state, LocalDate today) {
    return GroupReview.step(GroupState.read(state), settings, today);
  }

  /** {@code ruleOfClass} gives a class's rule as now taught, for chances that are learned. */
  public Step apply(
      byte @Nullable [] state,
      LineMember member,
      LocalDate today,
      Function<String, Rule> ruleOfClass) {
    LineState line =
        state == null
            ? new LineState(member.line(), member.assetClass(), member.date())
            : LineState.read(state);
    line.take(member);
    return review(line, today, ruleOfClass);
  }

  /** Moves a line's clock, and takes in changed settings and newly learned chances. */
  public Step tickLine(byte[] state, LocalDate today, Function<String, Rule> ruleOfClass) {
    return review(LineState.read(state), today, ruleOfClass);
  }

  /** The classes of a line's machines. */
  public static List<String> classesOnLine(byte[] state) {
    return LineState.read(state).machines.values().stream()
        .map(LineState.Machine::assetClass)
        .distinct()
        .toList();
  }

  /** A group's or line's state with another incident, such as the one last published. */
  public static byte[] withIncident(String kind, byte[] state, Incident incident) {
    if (kind.equals(Alert.LINE)) {
      LineState line = LineState.read(state);
      line.incident = incident;
      return line.toBytes();
    }
    GroupState group = GroupState.read(state);
    group.incident = incident;
    return group.toBytes();
  }

  private Step review(LineState line, LocalDate today, Function<String, Rule> ruleOfClass) {
    LinePolicies.Verdict verdict = policies.decide(line, settings, ruleOfClass);
    return new LineReview(line, settings.of(line.assetClass()), verdict, today).step();
  }
}
