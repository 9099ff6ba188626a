package io.tstar.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.MeterUnit;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A digger that works five hours a day, and whose tracker was fitted on day 1,000. */
class SecondaryReadingsTest {
  private final List<Reading> readings = new ArrayList<>();

  private void invoice(int day, double hours) {
    readings.add(new Reading(day, hours, false));
  }

  private void tracker(int from, int to, double first) {
    for (int day = from; day <= to; day++) {
      readings.add(new Reading(day, first + 5 * (day - from), false, true));
    }
  }

  /** The readings come in any order, and pass through each month's stored sample. */
  private MeterCheck check(Double startMeter) {
    Collections.shuffle(readings, new Random(1));
    Map<Integer, ReadingSample> months = new TreeMap<>();
    readings.forEach(
        one -> months.computeIfAbsent(one.day() / 30, month -> new ReadingSample()).add(one));
    List<Reading> kept = new ArrayList<>();
    for (ReadingSample month : months.values()) {
      BinaryWriter out = new BinaryWriter();
      month.writeTo(out);
      ReadingSample stored = new ReadingSample();
      stored.readFrom(new BinaryReader(out.toBytes()));
      kept.addAll(stored.readings());
    }
    return new MeterCheck(
        kept,
        new Registered(
            "digger",
            LocalDate.EPOCH,
            null,
            null,
            null,
            null,
            MeterUnit.of("h"),
            startMeter,
            null,
            null,
            null));
  }

  @Test
  void aCounterFromZeroNeverDisplacesTheMeter() {
    invoice(900, 4_500);
    invoice(1_215, 6_075);
    tracker(1_000, 1_700, 1);
    MeterCheck check = check(null);

    assertThat(check.meter()).isEqualTo(6_075);
    assertThat(check.warnings()).singleElement().asString().startsWith("A tracker counts 3,501 h");
  }

  @Test
  void norDoesItOnceItHasPassedTheMetersLastReading() {
    invoice(100, 500);
    tracker(1_000, 1_700, 1);

    assertThat(check(null).meter()).isEqualTo(500);
  }

  @Test
  void aStatedStartContradictsItToo() {
    tracker(1_000, 1_100, 1);

    assertThat(check(3_000.0).meter()).isNull();
    assertThat(check(null).meter()).isEqualTo(501);
  }

  @Test
  void aTrackerThatReadsTheMeterCarriesItForward() {
    invoice(900, 4_500);
    invoice(1_215, 6_072);
    tracker(1_000, 1_700, 5_000);
    MeterCheck check = check(null);

    assertThat(check.meter()).isEqualTo(8_500);
    assertThat(check.warnings()).isEmpty();
  }

  @Test
  void aCounterCountsFromTheDayThatItIsSetRight() {
    invoice(1_100, 5_500);
    tracker(1_000, 1_199, 1);
    tracker(1_200, 1_300, 6_000);
    MeterCheck check = check(null);

    assertThat(check.meter()).isEqualTo(6_500);
    assertThat(check.usage()).isEqualTo(6_500);
    assertThat(check.warnings()).isEmpty();
  }
}
