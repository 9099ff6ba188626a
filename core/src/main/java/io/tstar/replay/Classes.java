package io.tstar.replay;

import io.tstar.assess.Contribution;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rulebook;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What each class has been taught so far in a replay. Threads share it between releases. */
final class Classes {
  private static final long[] NOTHING = new long[0];

  private final Rulebook rulebook;
  private final Map<String, long[]> released = new HashMap<>();
  private final Map<String, Lesson> lessons = new ConcurrentHashMap<>();

  /** What each thread has added to each course since the last release; shared sums are slow. */
  private final Map<Thread, Map<String, long[]>> changes = new ConcurrentHashMap<>();

  Classes(Rulebook rulebook) {
    this.rulebook = rulebook;
  }

  void exchange(Contribution before, Contribution after) {
    Map<String, long[]> own =
        changes.computeIfAbsent(Thread.currentThread(), unused -> new HashMap<>());
    add(own, before, -1);
    add(own, after, 1);
  }

  private static void add(Map<String, long[]> sums, Contribution part, int sign) {
    long[] evidence = part.evidence();
    long[] sum = sums.getOrDefault(part.course(), NOTHING);
    if (sum.length < evidence.length) {
      sum = Arrays.copyOf(sum, evidence.length);
      sums.put(part.course(), sum);
    }
    for (int i = 0; i < evidence.length; i++) {
      sum[i] += sign * evidence[i];
    }
  }

  /** Lets the rules learn from what has been contributed up to now. */
  void release() {
    Set<String> changed = new HashSet<>();
    for (Map<String, long[]> ofThread : changes.values()) {
      changed.addAll(ofThread.keySet());
      ofThread.forEach(
          (course, change) ->
              released.put(
                  course, Contribution.add(released.getOrDefault(course, NOTHING), change, 1)));
    }
    changes.clear();
    lessons.keySet().removeIf(assetClass -> changed.contains(rulebook.course(assetClass)));
  }

  Lesson lesson(String assetClass) {
    Lesson known = lessons.get(assetClass);
    return known != null ? known : lessons.computeIfAbsent(assetClass, this::learn);
  }

  private Lesson learn(String assetClass) {
    return rulebook
        .untaught(assetClass)
        .taught(released.getOrDefault(rulebook.course(assetClass), NOTHING));
  }
}
