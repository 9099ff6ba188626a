package io.tstar.stream;

import static java.util.Objects.requireNonNull;

import io.tstar.assess.ContributingStore;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One asset's entries in the stores, for reading. Its periods and their evidence for its class
 * share one value, since they change together.
 */
class StoredAsset implements ContributingStore {
  /** Before the id of each asset that an import has named; the value is its import numbers. */
  static final String IMPORTS_PREFIX = "i";

  private static final int HISTORY_FORMAT = 1;

  final String id;
  private final ReadOnlyKeyValueStore<String, byte[]> details;
  private final ReadOnlyKeyValueStore<String, byte[]> ledger;
  private @Nullable PeriodRows periods;
  private @Nullable Contribution contribution;
  private boolean historyChanged;

  StoredAsset(
      String id,
      ReadOnlyKeyValueStore<String, byte[]> details,
      ReadOnlyKeyValueStore<String, byte[]> ledger) {
    this.id = id;
    this.details = details;
    this.ledger = ledger;
  }

  /** An id holds no control character, so one asset's keys are never a prefix of another's. */
  final String ledgerKey(String key) {
    return id + '\0' + key;
  }

  final String historyKey() {
    return 'h' + id;
  }

  final String findingsKey() {
    return 'f' + id;
  }

  @Override
  public Entry entry(String key) {
    byte[] bytes = ledger.get(ledgerKey(key));
    return bytes == null ? Entry.EMPTY : Entry.read(id, bytes);
  }

  @Override
  public void putEntry(String key, Entry entry) {
    throw new UnsupportedOperationException("A query does not write.");
  }

  @Override
  public void forEachEntry(Consumer<Entry> visitor) {
    forEachStoredEntry((key, entry) -> visitor.accept(entry));
  }

  /** Visits the entries in the store, each with its whole key there. */
  final void forEachStoredEntry(BiConsumer<String, Entry> visitor) {
    try (StringSerializer keys = new StringSerializer();
        KeyValueIterator<String, byte[]> entries = ledger.prefixScan(ledgerKey(""), keys)) {
      entries.forEachRemaining(entry -> visitor.accept(entry.key, Entry.read(id, entry.value)));
    }
  }

  @Override
  public final PeriodRows periods() {
    loadHistory();
    return requireNonNull(periods);
  }

  @Override
  public final void putPeriods(PeriodRows rows) {
    loadHistory();
    periods = rows;
    historyChanged = true;
  }

  @Override
  public @Nullable Findings findings() {
    byte[] bytes = details.get(findingsKey());
    return bytes == null ? null : Findings.read(bytes);
  }

  @Override
  public void putFindings(Findings findings) {
    throw new UnsupportedOperationException("A query does not write.");
  }

  @Override
  public final Contribution contribution() {
    loadHistory();
    return requireNonNull(contribution);
  }

  @Override
  public void contribute(Contribution before, Contribution after) {
    loadHistory();
    contribution = after;
    historyChanged = true;
  }

  /** The history's new stored form, or null if it is as it was. */
  final byte @Nullable [] changedHistory() {
    if (!historyChanged) {
      return null;
    }
    byte[] rows = periods().toBytes();
    return new BinaryWriter(rows.length + 512)
        .count(HISTORY_FORMAT)
        .bytes(contribution().toBytes())
        .bytes(rows)
        .toBytes();
  }

  /** Spares an asset that is known to be new the search for its history. */
  final void beginHistory() {
    periods = PeriodRows.NONE;
    contribution = Contribution.NONE;
  }

  byte @Nullable [] storedHistory() {
    return details.get(historyKey());
  }

  private void loadHistory() {
    if (periods == null) {
      byte[] bytes = storedHistory();
      BinaryReader in = bytes == null ? null : BinaryReader.versioned(bytes, HISTORY_FORMAT);
      contribution = in == null ? Contribution.NONE : Contribution.read(in.bytes());
      periods = in == null ? PeriodRows.NONE : PeriodRows.read(in.bytes());
    }
  }
}
