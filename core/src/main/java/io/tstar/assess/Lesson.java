package io.tstar.assess;

import io.tstar.rule.Rule;
import io.tstar.store.Stamp;

/**
 * A class's rule as taught so far.
 *
 * @param stamp changes with the class's settings and with what was taught
 * @param volume how many periods of its assets it was taught by
 * @param steady false while the class's history is still pouring in; its alerts then wait
 */
public record Lesson(Rule rule, long stamp, long volume, boolean steady) {
  /** This untaught lesson once it has learned from the sum of a class's evidence. */
  public Lesson taught(long[] evidence) {
    long taughtStamp = stamp;
    for (long value : evidence) {
      taughtStamp = Stamp.with(taughtStamp, value);
    }
    return evidence.length == 0
        ? this
        : new Lesson(rule.taught(evidence), taughtStamp, evidence[0], steady);
  }

  public Lesson unsteady() {
    return new Lesson(rule, stamp, volume, false);
  }
}
