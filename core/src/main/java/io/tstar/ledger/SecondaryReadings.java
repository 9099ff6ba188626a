package io.tstar.ledger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the secondary readings that are not of the asset's own meter.
 *
 * <p>A tracker's count of engine hours may be the machine's hour meter, or may have begun at zero
 * on the day that the tracker was fitted. It comes daily, so by numbers alone it would outvote the
 * few true readings on invoices. The counter is therefore judged by the meter's own readings.
 *
 * <p>It is judged a run at a time, a run being readings that each follow from the one before.
 * Judged singly, a counter from zero would be believed as soon as it passed the meter's last known
 * value. Someone who sets the counter right makes it jump, which begins a new run.
 */
final class SecondaryReadings {
  private SecondaryReadings() {}

  /**
   * The readings of every run that at least half of the meter's readings in and next to it deny.
   *
   * @param secondary in order of date
   * @param meter the believed readings of the meter itself, in order of date
   */
  static List<Reading> contradicted(
      List<Reading> secondary, List<Reading> meter, double mostPerDay) {
    List<Reading> contradicted = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= secondary.size(); end++) {
      if (end == secondary.size()
          || !ReadingChain.canFollow(secondary.get(end - 1), secondary.get(end), mostPerDay)) {
        List<Reading> run = secondary.subList(start, end);
        List<Reading> witnesses = witnesses(run, meter);
        long against = witnesses.stream().filter(one -> !agrees(one, run, mostPerDay)).count();
        if (against > 0 && 2 * against >= witnesses.size()) {
          contradicted.addAll(run);
        }
        start = end;
      }
    }
    return contradicted;
  }

  /**
   * The meter's readings during the run. With none, the one before it and the one after it serve,
   * though the days between leave them room to agree with much.
   */
  private static List<Reading> witnesses(List<Reading> run, List<Reading> meter) {
    int from = (int) meter.stream().filter(one -> one.day() < run.get(0).day()).count();
    int to = (int) meter.stream().filter(one -> one.day() <= run.get(run.size() - 1).day()).count();
    return from < to
        ? meter.subList(from, to)
        : meter.subList(Math.max(0, from - 1), Math.min(meter.size(), to + 1));
  }

  /** Allows a day's use either way, since an invoice rounds and is read at another hour. */
  private static boolean agrees(Reading own, List<Reading> run, double mostPerDay) {
    Reading nearest =
        Collections.min(run, Comparator.comparingInt(one -> Math.abs(one.day() - own.day())));
    int days = nearest.day() - own.day();
    double gain = days >= 0 ? nearest.value() - own.value() : own.value() - nearest.value();
    return gain >= -mostPerDay && gain <= mostPerDay * (Math.abs(days) + 1);
  }
}
