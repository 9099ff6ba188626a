package io.tstar.ledger;

import java.util.function.Consumer;

/** Where one asset's ledger and earlier periods are kept. */
public interface LedgerStore {
  /** False where every event is known to be the only version of itself. */
  default boolean keepsEntries() {
    return true;
  }

  /** The entry under a key, or {@link Entry#EMPTY}. */
  Entry entry(String key);

  /** An empty entry need not be kept. */
  void putEntry(String key, Entry entry);

  /** Visits the whole ledger, in no particular order. */
  void forEachEntry(Consumer<Entry> visitor);

  PeriodRows periods();

  void putPeriods(PeriodRows periods);
}
