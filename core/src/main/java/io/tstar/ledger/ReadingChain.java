package io.tstar.ledger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which readings of one meter to believe: the longest chain in which each reading is at
 * least the one before, and no further on than the days between allow. It is the longest increasing
 * subsequence with a bounded look back. A reading counts for less the further it is from the usual
 * pace, and a repeated value for almost nothing.
 */
final class ReadingChain {
  private static final int LOOK_BACK = 24;
  private static final double STATED_START_VOTES = 1.5;
  private static final double REPEAT_VOTES = 0.1;
  private static final double UNSTEADINESS_VOTES = 0.1;
  private static final double USUAL_SHARE_OF_MOST = 0.04;
  private static final double LEAP_DAYS = 8;
  private static final double LEAP_TIMES_USUAL = 8;

  private final List<Reading> readings;
  private final @Nullable Reading start;
  private final boolean startStated;
  private final double mostPerDay;

  /**
   * @param readings in order, beginning with {@code start} if that is stated
   * @param start where the meter began, if only by assumption
   */
  ReadingChain(
      List<Reading> readings, @Nullable Reading start, boolean startStated, double mostPerDay) {
    this.readings = readings;
    this.start = start;
    this.startStated = startStated;
    this.mostPerDay = mostPerDay;
  }

  List<Reading> believed() {
    List<Reading> chain = readings;
    for (int i = 1; i < readings.size(); i++) {
      if (!canFollow(readings.get(i - 1), readings.get(i), mostPerDay)) {
        chain = longest();
        break;
      }
    }
    return endsInLeap(chain) ? chain.subList(0, chain.size() - 1) : chain;
  }

  static boolean canFollow(Reading earlier, Reading later, double mostPerDay) {
    double gain = later.value() - earlier.value();
    return gain >= 0 && gain <= mostPerDay * (Math.abs(later.day() - earlier.day()) + 1);
  }

  /** A last reading far beyond the asset's habit waits for the next one to bear it out. */
  private boolean endsInLeap(List<Reading> chain) {
    if (chain.size() < 4) {
      return false;
    }
    Reading last = chain.get(chain.size() - 1);
    Reading before = chain.get(chain.size() - 2);
    if (last.value() - before.value() <= LEAP_DAYS * mostPerDay) {
      return false;
    }
    double busiest = 0;
    for (int i = 1; i < chain.size() - 1; i++) {
      busiest = Math.max(busiest, perDay(chain.get(i - 1), chain.get(i)));
    }
    return perDay(before, last)
        > LEAP_TIMES_USUAL * Math.max(busiest, USUAL_SHARE_OF_MOST * mostPerDay / 4);
  }

  private List<Reading> longest() {
    double usual = usualPerDay();
    double[] votes = new double[readings.size()];
    int[] previous = new int[readings.size()];
    int best = 0;
    for (int i = 0; i < readings.size(); i++) {
      Reading reading = readings.get(i);
      previous[i] = -1;
      votes[i] =
          i == 0 && startStated
              ? STATED_START_VOTES
              : start == null ? 1 : votesFor(start, reading, usual);
      int from = Math.max(0, i - LOOK_BACK);
      for (int j = best < from ? from - 1 : from; j < i; j++) {
        int before = j < from ? best : j;
        if (canFollow(readings.get(before), reading, mostPerDay)) {
          double through = votes[before] + votesFor(readings.get(before), reading, usual);
          if (through > votes[i]) {
            votes[i] = through;
            previous[i] = before;
          }
        }
      }
      best = votes[i] > votes[best] ? i : best;
    }
    List<Reading> chain = new ArrayList<>();
    for (int i = best; i >= 0; i = previous[i]) {
      chain.add(readings.get(i));
    }
    Collections.reverse(chain);
    return chain;
  }

  private static double votesFor(Reading earlier, Reading later, double usual) {
    if (later.value() == earlier.value()) {
      return REPEAT_VOTES;
    }
    double expected = usual * (Math.abs(later.day() - earlier.day()) + 1);
    double gain = Math.abs(later.value() - earlier.value()) + usual;
    return Math.max(REPEAT_VOTES, 1 - UNSTEADINESS_VOTES * Math.abs(Math.log(gain / expected)));
  }

  /** The lower median of the plausible daily gains, or a typical vehicle's when they are few. */
  private double usualPerDay() {
    double[] gains =
        IntStream.range(1, readings.size())
            .mapToDouble(i -> perDay(readings.get(i - 1), readings.get(i)))
            .filter(gain -> gain > 0 && gain <= mostPerDay)
            .sorted()
            .toArray();
    return gains.length < 2 ? USUAL_SHARE_OF_MOST * mostPerDay : gains[(gains.length - 1) / 2];
  }

  private static double perDay(Reading earlier, Reading later) {
    return (later.value() - earlier.value()) / (Math.abs(later.day() - earlier.day()) + 1);
  }
}
