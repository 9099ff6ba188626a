package io.tstar.replay;

import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Contribution;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rulebook;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What each class has been taught so far in a replay. Threads share it between releases. */
final class Classes {
  private static final long[] NOTHING = new long[0];

  private final Rulebook rulebook;
  private final Map<String, long[]> sums = new ConcurrentHashMap<>();
  private final Map<String, long[]> released = new HashMap<>();
  private final Map<String, Lesson> lessons = new ConcurrentHashMap<>();

  Classes(Rulebook rulebook) {
    this.rulebook = rulebook;
  }

  void exchange(Contribution before, Contribution after) {
    sums.compute(
        before.course(),
        (course, sum) -> Contribution.add(requireNonNullElse(sum, NOTHING), before.evidence(), -1));
    sums.compute(
        after.course(),
        (course, sum) -> Contribution.add(requireNonNullElse(sum, NOTHING), after.evidence(), 1));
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

  Lesson lesson(String assetClass) {
    return lessons.computeIfAbsent(
        assetClass,
        name ->
            rulebook.untaught(name).taught(released.getOrDefault(rulebook.course(name), NOTHING)));
  }
}
