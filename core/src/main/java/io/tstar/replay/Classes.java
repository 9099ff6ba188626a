package io.tstar.replay;

import io.tstar.assess.Contribution;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rulebook;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each class has been taught so far in a replay. */
final class Classes {
  private static final long[] NOTHING = new long[0];

  private final Rulebook rulebook;
  private final Map<String, long[]> sums = new HashMap<>();
  private final Map<String, long[]> released = new HashMap<>();
  private final Map<String, Lesson> lessons = new HashMap<>();

  Classes(Rulebook rulebook) {
    this.rulebook = rulebook;
  }

  void exchange(Contribution before, Contribution after) {
    sums.put(
        before.course(),
        Contribution.add(sums.getOrDefault(before.course(), NOTHING), before.evidence(), -1));
    sums.put(
        after.course(),
        Contribution.add(sums.getOrDefault(after.course(), NOTHING), after.evidence(), 1));
  }

  /** Lets the rules learn from what has been contributed up to now. */
  void release() {
    lessons
        .keySet()
        .removeIf(
            assetClass -> {
              String course = rulebook.course(assetClass);
              return course != null && !Arrays.equals(sums.get(course), released.get(course));
            });
    released.putAll(sums);
  }

  long[] evidence(@Nullable String course) {
    return released.getOrDefault(course, NOTHING);
  }

  Lesson lesson(String assetClass) {
    return lessons.computeIfAbsent(
        assetClass, name -> rulebook.untaught(name).taught(evidence(rulebook.course(name))));
  }
}
