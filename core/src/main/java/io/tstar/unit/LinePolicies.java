package io.tstar.unit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.condition.MarkovRule;
import io.tstar.condition.MarkovSettings;
import io.tstar.input.Words;
import io.tstar.markov.MarkovModel;
import io.tstar.markov.MarkovPolicy;
import io.tstar.markov.Wear;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassName;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides for lines. Those with the same inputs share one policy, which is solved once. */
final class LinePolicies {
  private static final int MOST_POLICIES = 64;

  /** Far below the solver's own limit, because events wait while a policy is solved. */
  private static final double MOST_WORK = 2e9;

  private static final int MOST_NAMED = 10;

  /** Bounded by the settings file: classes that it does not list share the defaults. */
  private final Map<ClassSettings, MarkovSettings> sections = new HashMap<>();

  /** Least recently used first. Arrays in a key compare by identity, which is what is wanted. */
  private final Map<Inputs, MarkovPolicy> policies = new LinkedHashMap<>(16, 0.75f, true);

  private record Inputs(MarkovSettings settings, Wear wear, int machines) {}

  /** A line's long-run action, or what it lacks. */
  sealed interface Verdict {}

  record Decided(MarkovPolicy.LongRun longRun, int levels) implements Verdict {}

  record Undecided(String reason) implements Verdict {}

  synchronized Verdict decide(LineState line, Settings all, Function<String, Rule> ruleOfClass) {
    String assetClass = line.assetClass();
    String lack = lack(line, all.of(assetClass));
    if (lack != null) {
      return new Undecided(lack);
    }
    MarkovSettings markov = sections.computeIfAbsent(all.of(assetClass), MarkovSettings::read);
    Wear wear = markov.model().wear();
    if (markov.learned()) {
      MarkovRule rule =
          ruleOfClass.apply(assetClass) instanceof MarkovRule taught
              ? taught
              : new MarkovRule(all.of(assetClass));
      wear = rule.wear();
      if (wear == null) {
        return new Undecided(rule.whyUnlearned());
      }
    }
    int count = line.machines.size();
    int stated = requireNonNullElse(markov.machines(), count);
    if (count < stated || (count > stated && wear instanceof Wear.Joint)) {
      return new Undecided(
          "It has " + Words.count(count, "machine") + ", and its settings say " + stated + ".");
    }
    int levels = markov.model().levels();
    MarkovPolicy policy = policy(new Inputs(markov, wear, count));
    if (policy == null) {
      return new Undecided(
          "A line of "
              + Words.count(count, "machine")
              + " with "
              + Words.count(levels, "level")
              + " is past the size limit; split it, or use fewer levels or a lower discount.");
    }
    int[] state =
        line.machines.values().stream()
            .mapToInt(machine -> markov.known(requireNonNull(machine.level())))
            .toArray();
    return new Decided(policy.longRun(state), levels);
  }

  private static @Nullable String lack(LineState line, ClassSettings settings) {
    if (line.machines.isEmpty()) {
      return "It has no machines left.";
    }
    Set<String> classes = new TreeSet<>(ClassName.ORDER);
    line.machines.values().forEach(machine -> classes.add(machine.assetClass()));
    if (classes.size() > 1) {
      return "Its machines must share one class, but are of " + listed(classes) + ".";
    }
    if (!settings.rule().equals("markov")) {
      return "Its class, " + line.assetClass() + ", must have the rule markov.";
    }
    List<String> unseen =
        line.machines.entrySet().stream()
            .filter(machine -> machine.getValue().level() == null)
            .map(Map.Entry::getKey)
            .toList();
    return unseen.isEmpty()
        ? null
        : "No condition level has been reported for " + listed(unseen) + ".";
  }

  /** Null when the line is too large. */
  private @Nullable MarkovPolicy policy(Inputs inputs) {
    MarkovPolicy policy = policies.get(inputs);
    if (policy == null) {
      MarkovModel model = inputs.settings().with(inputs.machines(), inputs.wear());
      if (model.work() > MOST_WORK && !(inputs.wear() instanceof Wear.Independent)) {
        return null;
      }
      policy = model.solve(1);
      policies.put(inputs, policy);
      if (policies.size() > MOST_POLICIES) {
        policies.remove(policies.keySet().iterator().next());
      }
    }
    return policy;
  }

  /** "A", "A and B", "A, B and C"; a long list ends "and 12 more". */
  static String listed(Collection<String> names) {
    List<String> shown = new ArrayList<>(names.stream().limit(MOST_NAMED).toList());
    String last =
        names.size() > MOST_NAMED
            ? (names.size() - MOST_NAMED) + " more"
            : shown.remove(shown.size() - 1);
    return shown.isEmpty() ? last : String.join(", ", shown) + " and " + last;
  }
}
