package io.tstar.stream;

import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Contribution;
import io.tstar.assess.Lesson;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One class's learning on one instance: the sums from every partition, and the lesson in force.
 *
 * <p>A new lesson makes every asset of the class due for reassessment, so one is adopted at once
 * only if it would move optimal ages by about half a percent. A smaller change is adopted when the
 * class has been quiet, after a wait that grows with its size. While its evidence is growing fast,
 * as in a backfill, the lesson is unsteady and the class's alerts wait.
 */
final class Course {
  private static final double MATERIAL_MOVE = 0.005;
  private static final double MATERIAL_GROWTH = 0.05;
  private static final double UNSTEADY_GROWTH = 0.1;
  private static final long CALM_MILLIS = 3_000;
  private static final long QUIET_MILLIS = 750;
  private static final long LONGEST_HOLD_MILLIS = Duration.ofMinutes(10).toMillis();
  private static final long REST_MILLIS = 10_000;
  private static final long MILLIS_WAITED_PER_PERIOD = 2;

  private final Lesson untaught;
  private final Map<String, long[]> parts = new HashMap<>();
  private long[] sum = new long[0];
  private long[] adoptedSum = sum;
  private Lesson adopted;
  private Lesson candidate;
  private boolean sumChanged;
  private long changedAt;
  private long adoptedAt;
  private long volumeAtRest;
  private long windowStart;
  private long growthInWindow;
  private long unsteadySince;
  private long unsteadyUntil;
  private volatile Lesson inForce;

  Course(Lesson untaught, long now) {
    this.untaught = untaught;
    adopted = untaught;
    candidate = untaught;
    inForce = untaught.unsteady();
    unsteadySince = now;
    unsteadyUntil = now + CALM_MILLIS;
  }

  static long volumeOf(long[] evidence) {
    return evidence.length == 0 ? 0 : evidence[0];
  }

  Lesson lesson() {
    return inForce;
  }

  synchronized long[] adoptedSum() {
    return adoptedSum;
  }

  /** Takes in one partition's latest sum. */
  synchronized void learn(String partition, long[] evidence, long now) {
    long[] former = requireNonNullElse(parts.put(partition, evidence), new long[0]);
    if (!Arrays.equals(former, evidence)) {
      sum = Contribution.add(Contribution.add(sum, evidence, 1), former, -1);
      sumChanged = true;
      changedAt = now;
      expect(Math.abs(volumeOf(evidence) - volumeOf(former)), now);
    }
  }

  /** Notes that so many periods of evidence have changed, or are on their way. */
  synchronized void expect(long periods, long now) {
    if (now - windowStart > CALM_MILLIS) {
      windowStart = now;
      growthInWindow = 0;
    }
    growthInWindow += periods;
    if ((double) growthInWindow > UNSTEADY_GROWTH * adopted.volume()) {
      unsteadyUntil = now + CALM_MILLIS;
      if (inForce.steady()) {
        unsteadySince = now;
        inForce = adopted.unsteady();
      }
    }
  }

  /** Adopts what is due, and says whether the class's assets should now be looked at again. */
  synchronized boolean review(long now) {
    if (sumChanged) {
      candidate = untaught.taught(sum);
      sumChanged = false;
    }
    boolean steady = now >= unsteadyUntil || now - unsteadySince > LONGEST_HOLD_MILLIS;
    if (candidate.stamp() != adopted.stamp()
        && (!inForce.steady() || isMaterial() || isRested(now))) {
      adopted = candidate;
      adoptedSum = sum;
      adoptedAt = now;
    }
    if (now - changedAt >= REST_MILLIS) {
      volumeAtRest = adopted.volume();
    }
    Lesson former = inForce;
    inForce = steady ? adopted : adopted.unsteady();
    return steady && (!former.steady() || former.stamp() != adopted.stamp());
  }

  private boolean isMaterial() {
    return (double) Math.abs(candidate.volume() - adopted.volume())
            > MATERIAL_GROWTH * adopted.volume()
        || candidate.rule().movedFrom(adopted.rule()) > MATERIAL_MOVE;
  }

  private boolean isRested(long now) {
    // After a load its assets are about to be published anyway, so they get the last word at once.
    boolean afterLoad =
        (double) Math.abs(candidate.volume() - volumeAtRest) > MATERIAL_GROWTH * volumeAtRest;
    return now - changedAt >= QUIET_MILLIS
        && (afterLoad || now - adoptedAt >= candidate.volume() * MILLIS_WAITED_PER_PERIOD);
  }
}
