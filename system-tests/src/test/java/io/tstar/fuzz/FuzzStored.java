package io.tstar.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.assess.AssetState;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.ledger.Book;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodCalendar;
import io.tstar.ledger.Terms;
import io.tstar.store.BinaryWriter;
import io.tstar.store.StoredFormatException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Damaged state gives a StoredFormatException and nothing else. The first byte picks the kind. */
final class FuzzStored {
  private static final LocalDate START = LocalDate.of(2021, 1, 1);
  private static final Terms TERMS =
      new Terms(new PeriodCalendar(START, 3), null, LiveAsset.SETTINGS.categories(), 0);
  private static final int KINDS = 5;

  private FuzzStored() {}

  static void check(byte[] input) {
    if (input.length == 0) {
      return;
    }
    byte[] value = Arrays.copyOfRange(input, 1, input.length);
    try {
      switch (Math.floorMod(input[0], KINDS)) {
        case 0 -> AssetState.read("A", value).toBytes();
        case 1 -> Entry.read("A", value).toBytes();
        case 2 -> Findings.read(value).toBytes();
        case 3 -> Contribution.read(value).toBytes();
        default -> usePeriodRows(value);
      }
    } catch (StoredFormatException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    }
  }

  /** Rows are decoded only when used: by a refit, and by a late cost. */
  private static void usePeriodRows(byte[] rows) {
    Book book = new Book();
    BytesStore store = new BytesStore("A");
    book.post(costInQuarter(0), Entry.DIRECT, TERMS, store);
    book.post(costInQuarter(20), Entry.DIRECT, TERMS, store);
    store.periods = rows;
    book.totals(20, false, store);
    book.totals(20, true, store);
    book.post(costInQuarter(2), Entry.DIRECT, TERMS, store);
  }

  private static AssetEvent costInQuarter(int quarter) {
    LocalDate day = START.plusMonths(3L * quarter);
    return new AssetEvent.Cost(
        "A", "" + quarter, day, BigDecimal.TEN, null, 1e3 * quarter, null, 0);
  }

  /** What is really stored for each of the histories' seeds. */
  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] history : FuzzHistories.seeds()) {
      LiveAsset asset = new LiveAsset("A");
      for (Event event : FuzzHistories.accepted(history)) {
        if (event instanceof AssetEvent about) {
          asset.book(about);
        }
      }
      asset.assess();
      BytesStore store = asset.store;
      seeds.add(ofKind(0, asset.state));
      store.entries.values().forEach(entry -> seeds.add(ofKind(1, entry)));
      seeds.add(ofKind(2, store.findings));
      seeds.add(ofKind(3, store.contribution));
      seeds.add(ofKind(4, store.periods));
    }
    return seeds;
  }

  private static byte[] ofKind(int kind, byte[] value) {
    return new BinaryWriter().count(kind).raw(value, 0, value.length).toBytes();
  }
}
