package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The few readings that stand for one period: for each meter its three latest, two highest and two
 * lowest. The latest give the meter; a mistyped reading is among the extremes, so it is still seen
 * and reported. The sample depends on the set of readings alone, and its size does not grow.
 * Secondary readings are sampled apart, so that a tracker's many never crowd out the meter's few.
 */
final class ReadingSample {
  private static final int LATEST = 3;
  private static final int EXTREMES = 2;

  /** Added to the stored count when each reading is followed by whether it is secondary. */
  private static final int WITH_SECONDARY = 1 << 20;

  private final List<Reading> readings = new ArrayList<>();
  private boolean thinned;

  List<Reading> readings() {
    return readings;
  }

  /** Adds a reading; false if the sample must be drawn again from the ledger. */
  boolean add(Reading reading) {
    int at = readings.size();
    while (at > 0 && readings.get(at - 1).compareTo(reading) > 0) {
      at--;
    }
    readings.add(at, reading);
    if (reading.reset()) {
      return !thinned || at == readings.size() - 1;
    }
    int from = at;
    while (from > 0 && !readings.get(from - 1).reset()) {
      from--;
    }
    int to = at + 1;
    while (to < readings.size() && !readings.get(to).reset()) {
      to++;
    }
    if (to - from > LATEST) {
      thin(readings.subList(from, to), reading.secondary());
    }
    return true;
  }

  /** Removes a reading; false if the sample must be drawn again from the ledger. */
  boolean remove(Reading reading) {
    return !readings.remove(reading) || !(thinned || reading.reset());
  }

  private void thin(List<Reading> ofOneMeter, boolean secondary) {
    int laterUsable = 0;
    for (int i = ofOneMeter.size() - 1; i >= 0; i--) {
      double value = ofOneMeter.get(i).value();
      if (ofOneMeter.get(i).secondary() != secondary || (value > 0 && laterUsable++ < LATEST)) {
        continue;
      }
      int lower = 0;
      int alike = 0;
      for (int j = 0; j < ofOneMeter.size(); j++) {
        Reading other = ofOneMeter.get(j);
        if (other.secondary() == secondary) {
          alike++;
          lower += other.value() < value || (other.value() == value && j < i) ? 1 : 0;
        }
      }
      if (lower >= EXTREMES && lower < alike - EXTREMES) {
        ofOneMeter.remove(i);
        thinned = true;
      }
    }
  }

  void writeTo(BinaryWriter out) {
    boolean marked = Reading.anySecondary(readings);
    out.count(readings.size() * 2L + (thinned ? 1 : 0) + (marked ? WITH_SECONDARY : 0));
    int day = 0;
    for (Reading reading : readings) {
      out.whole((reading.day() - day) * 2L + (reading.reset() ? 1 : 0)).number(reading.value());
      if (marked) {
        out.flag(reading.secondary());
      }
      day = reading.day();
    }
  }

  void readFrom(BinaryReader in) {
    thinned = readInto(readings, in);
  }

  /** Adds a stored sample's readings to a list, and says whether the sample had been thinned. */
  static boolean readInto(List<Reading> readings, BinaryReader in) {
    int header = in.below(2 * WITH_SECONDARY);
    boolean marked = header >= WITH_SECONDARY;
    int day = 0;
    for (int left = header % WITH_SECONDARY / 2; left > 0; left--) {
      long step = in.whole();
      day += (int) (step >> 1);
      readings.add(new Reading(day, in.number(), (step & 1) == 1, marked && in.flag()));
    }
    return header % 2 == 1;
  }
}
