package io.tstar.classes;

import io.tstar.assess.Rulebook;
import io.tstar.event.ClassSettingsChange;
import io.tstar.input.BadInputException;
import io.tstar.settings.ClassName;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Each class's latest {@code class-settings} events, whatever order they came in. */
public final class SettingsLog {
  private static final int KEPT_PER_CLASS = 20;

  /** The key settles a tie in the same way everywhere. */
  private static final Comparator<ClassSettingsChange> NEWEST_FIRST =
      Comparator.comparing(ClassSettingsChange::time)
          .thenComparing(ClassSettingsChange::key)
          .reversed();

  private final Map<String, NavigableSet<ClassSettingsChange>> classes = new HashMap<>();

  /**
   * Records a change, and gives the rulebook that follows: the same one if the change is a repeat,
   * or older than that in force.
   *
   * @throws BadInputException if the class's rule cannot use the values; nothing is then recorded
   */
  public synchronized Rulebook apply(ClassSettingsChange change, Rulebook inForce) {
    String key = ClassName.key(change.assetClass());
    NavigableSet<ClassSettingsChange> known =
        classes.getOrDefault(key, new TreeSet<>(NEWEST_FIRST));
    boolean newest = known.isEmpty() || NEWEST_FIRST.compare(change, known.first()) < 0;
    Rulebook next = newest ? inForce.with(change.assetClass(), change.settings()) : inForce;
    known.add(change);
    if (known.size() > KEPT_PER_CLASS) {
      known.pollLast();
    }
    classes.put(key, known);
    return next;
  }

  /** The class's latest changes, beginning with the one in force. */
  public synchronized List<ClassSettingsChange> of(String assetClass) {
    NavigableSet<ClassSettingsChange> known = classes.get(ClassName.key(assetClass));
    return known == null ? List.of() : List.copyOf(known);
  }
}
