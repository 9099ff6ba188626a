package io.tstar.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import io.tstar.ledger.Entry;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  @Test
  void aRemovalDropsWhatCameBeforeItAndPrecedesWhatCameAfter() {
    LocalDate day = LocalDate.of(2020, 1, 1);
    Event other = Cost.of("B", "1", day, BigDecimal.ONE, null);
    Event removal = new AssetEvent.Removed("A");
    Event again = AssetEvent.Registered.of("A", day, BigDecimal.TEN, null);
    List<Event> given = new ArrayList<>();
    try (EventSpool spool = new EventSpool()) {
      List.of(Cost.of("A", "1", day, BigDecimal.ONE, null), other, removal, again)
          .forEach(event -> spool.add(event, 0));
      spool.replay((event, number, origin) -> given.add(event), (origin, reason) -> fail(reason));
    }
    assertThat(given).containsExactly(removal, again, other);
  }

  @Test
  void theVersionsThatCountAreThoseThatTheLedgerWouldCount() {
    Random random = new Random(3);
    LocalDate day = LocalDate.of(2020, 1, 1);
    for (int trial = 0; trial < 500; trial++) {
      Map<String, Entry> ledger = new HashMap<>();
      List<Event> given = new ArrayList<>();
      try (EventSpool spool = new EventSpool()) {
        for (int i = 0; i < 5; i++) {
          BigDecimal amount = BigDecimal.valueOf(1 + random.nextInt(3));
          int revision = random.nextInt(3);
          AssetEvent event =
              switch (random.nextInt(4)) {
                case 0 -> new Cost("A", "1", day, amount, null, null, null, revision);
                case 1 -> new AssetEvent.Quoted("A", "1", day, amount, null, revision);
                case 2 -> new AssetEvent.Voided("A", "1", revision);
                default -> reading(day, amount, revision);
              };
          spool.add(event, i);
          for (String key : Entry.keysOf(event)) {
            ledger.put(key, ledger.getOrDefault(key, Entry.EMPTY).with(event, Entry.DIRECT));
          }
        }
        spool.replay((event, number, origin) -> given.add(event), (origin, reason) -> fail(reason));
      }

      assertThat(given)
          .filteredOn(event -> !(event instanceof AssetEvent.Voided))
          .containsExactlyInAnyOrderElementsOf(
              ledger.values().stream()
                  .map(entry -> entry.counted(null))
                  .filter(Objects::nonNull)
                  .toList());
    }
  }

  private static AssetEvent reading(LocalDate day, BigDecimal meter, int revision) {
    String json =
        """
        {"type": "meter", "asset": "A", "id": "1", "date": "%s", "meter": %s, "revision": %d}""";
    return (AssetEvent) EventReader.read(json.formatted(day, meter, revision).getBytes(UTF_8));
  }

  @Test
  void aListAndRecordsShareAFileAndKeepTheirValues() {
    Random random = new Random(1);
    long[] values =
        IntStream.range(0, 60_000)
            .mapToLong(i -> i / 20_000 == 1 ? 0 : random.nextLong())
            .toArray();
    int[] addresses = new int[values.length];
    try (SpoolFile file = new SpoolFile()) {
      LongList list = new LongList(file);
      for (int i = 0; i < values.length; i++) {
        list.add(values[i]);
        addresses[i] = file.add(new byte[] {(byte) i, -1, -1});
      }

      assertThat(IntStream.range(0, list.size()).mapToLong(list::get).toArray()).isEqualTo(values);
      for (int i = 0; i < values.length; i += 7) {
        assertThat(file.get(addresses[i])).containsExactly(i, -1, -1);
      }
    }
  }

  @Test
  void recordsKeepTheirValuesInAFileAndWithoutOne(@TempDir Path folder) {
    for (Path temporary : List.of(folder, folder.resolve("missing"))) {
      try (SpoolFile file = new SpoolFile(temporary)) {
        int[] addresses = IntStream.range(0, 12).map(i -> file.add(megabyteOf(i))).toArray();

        assertThat(addresses).isSorted();
        for (int i = 0; i < addresses.length; i++) {
          assertThat(file.get(addresses[i])).isEqualTo(megabyteOf(i));
        }
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLargeRunWithNoTemporaryFolderSaysSo(@TempDir Path folder) {
    try (SpoolFile file = new SpoolFile(folder.resolve("missing"))) {
      assertThatThrownBy(() -> IntStream.range(0, 70).forEach(i -> file.add(megabyteOf(i))))
          .isInstanceOf(UnavailableException.class)
          .hasMessageContainingAll("temporary file", "missing", "java.io.tmpdir");
    }
  }

  private static byte[] megabyteOf(int value) {
    byte[] bytes = new byte[1_000_000 + value];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }

  @Test
  void costsComeBackAsTheyWere() {
    Random random = new Random(2);
    List<String> amounts =
        List.of("0", "-0.01", "931.73", "1E+3", "0E-8", "999999999999.999999", "1234.5600");
    List<Double> meters = Arrays.asList(null, 0.0, -0.0, -1.0, 1e300, 1569.25);
    List<Event> rows = new ArrayList<>();
    for (int i = 0; i < 6_000; i++) {
      rows.add(
          new Cost(
              "V" + random.nextInt(50),
              "row " + i,
              LocalDate.of(1900, 1, 1).plusDays(7L * i),
              new BigDecimal(amounts.get(random.nextInt(amounts.size()))),
              i % 10 == 0 ? null : "kind " + i,
              meters.get(random.nextInt(meters.size())),
              random.nextBoolean() ? null : "EUR",
              0));
    }
    List<Event> given = new ArrayList<>();
    try (EventSpool spool = new EventSpool()) {
      for (int i = 0; i < rows.size(); i++) {
        spool.add(rows.get(i), (3L << 40) + i);
      }
      spool.replay(
          (event, number, origin) -> {
            assertThat(origin).isEqualTo((3L << 40) + given.size());
            assertThat(spool.assets().get(number)).isEqualTo(((Cost) event).asset());
            given.add(event);
          },
          (origin, reason) -> fail(reason));
    }

    assertThat(given).isEqualTo(rows);
  }

  @Test
  void aRunThatCannotFitTheHeapIsRefused() {
    HeapRoom room = new HeapRoom(256 << 20);
    room.requireToSort(800_000, 11_000_000);
    room.requireToTell(500_000, 5_000_000);
    room.requireToKeep(50_000, 5_000_000);
    assertThatThrownBy(() -> room.share(0.6).requireToKeep(50_000, 5_000_000))
        .hasMessageContaining("50,000 assets");

    assertRefused(() -> room.requireToSort(900_000, 900_000), "over 894,784 assets");
    assertRefused(() -> room.requireToTell(700_000, 700_000), "700,000 assets");
    assertRefused(() -> room.requireToSort(1, 12_000_000), "over 11,184,810 events");
    assertRefused(() -> room.requireToKeep(200_000, 400_000), "200,000 assets");
  }

  private static void assertRefused(Runnable run, String amount) {
    assertThatThrownBy(run::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(amount, "-Xmx");
  }
}
