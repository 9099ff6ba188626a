package io.tstar.adaptive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds every low point of a cost that depends on age. There can be several, as after a warranty.
 */
final class Dips {
  private static final double TOLERANCE = 2e-4;
  private static final double GOLDEN_SECTION = 0.381966;

  /** Corners in a resale curve are looked for at every half year up to this age. */
  private static final double KINKED_YEARS = 20;

  record Dip(double age, double value) {}

  private Dips() {}

  /**
   * The low points between two ages, youngest first. Either end counts as one if the cost rises
   * away from it, so there is at least one unless the cost is no number.
   */
  static List<Dip> of(DoubleUnaryOperator cost, double earliest, double latest, boolean kinked) {
    List<Dip> dips = new ArrayList<>(2);
    Dip before = new Dip(earliest, Double.POSITIVE_INFINITY);
    Dip here = new Dip(earliest, cost.applyAsDouble(earliest));
    while (true) {
      double age = Math.min(latest, Ages.knot(Ages.segment(here.age + 1e-9, 0) + 1));
      if (kinked && here.age < KINKED_YEARS) {
        age = Math.min(age, Math.floor(2 * here.age + 1) / 2);
      }
      boolean last = age <= here.age;
      Dip next = last ? new Dip(here.age, Double.POSITIVE_INFINITY) : at(cost, age);
      if (here.value <= before.value && here.value < next.value) {
        dips.add(descend(cost, before, here, next));
      }
      if (last) {
        return dips;
      }
      before = here;
      here = next;
    }
  }

  static Dip lowest(List<Dip> dips) {
    return Collections.min(dips, Comparator.comparingDouble(Dip::value));
  }

  private static Dip at(DoubleUnaryOperator cost, double age) {
    return new Dip(age, cost.applyAsDouble(age));
  }

  /** Narrows a bracket by parabolas, with golden sections when they stall (Brent's method). */
  private static Dip descend(DoubleUnaryOperator cost, Dip left, Dip start, Dip right) {
    double low = left.age;
    double high = right.age;
    Dip best = start;
    Dip second = left;
    Dip third = right;
    double tolerance = TOLERANCE * best.age;
    double lastStep = high - low;
    double stepBefore = lastStep;
    for (int tries = 0; tries < 40 && high - low > 3 * tolerance; tries++) {
      double age = best.age;
      double near = (age - second.age) * (best.value - third.value);
      double far = (age - third.age) * (best.value - second.value);
      double step = ((age - third.age) * far - (age - second.age) * near) / (2 * (near - far));
      double wider = high - age > age - low ? high - age : low - age;
      if (low == age || high == age || Math.abs(step) < tolerance) {
        step = Math.copySign(tolerance, wider);
      } else if (!(age + step > low && age + step < high && Math.abs(step) < stepBefore / 2)) {
        step = GOLDEN_SECTION * wider;
        lastStep = Math.abs(wider);
      }
      stepBefore = lastStep;
      lastStep = Math.abs(step);
      Dip tried = at(cost, age + step);
      if (tried.value < best.value) {
        low = step > 0 ? age : low;
        high = step > 0 ? high : age;
        third = second;
        second = best;
        best = tried;
      } else {
        low = step > 0 ? low : tried.age;
        high = step > 0 ? tried.age : high;
        third = tried.value < second.value ? second : tried;
        second = tried.value < second.value ? tried : second;
      }
    }
    return best;
  }
}
