package io.tstar.unit;

import io.tstar.settings.ClassSettings;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Today while the latest event is recent, and otherwise its date: silence is not good health. */
record UnitClock(LocalDate asOf, boolean stale) {
  static UnitClock of(LocalDate latestEvent, LocalDate today, ClassSettings settings) {
    boolean stale = ChronoUnit.DAYS.between(latestEvent, today) >= settings.staleAfterDays();
    return new UnitClock(stale || latestEvent.isAfter(today) ? latestEvent : today, stale);
  }

  /** A list that the caller may add to. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (stale) {
      warnings.add("Nothing has been reported since " + asOf + ", so its clock has stopped.");
    }
    return warnings;
  }
}
