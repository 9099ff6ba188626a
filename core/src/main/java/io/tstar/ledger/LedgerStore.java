package io.tstar.ledger;

import java.util.function.Consumer;

/** Where one asset's ledger and earlier periods are kept. */
public interface LedgerStore {
  /** The entry under a key, or {@link Entry#EMPTY}. */
  Entry entry(String key);

  void putEntry(String key, Entry entry);

  /** Visits the whole ledger, in no particular order. */
  void forEachEntry(Consumer<Entry> visitor);

  PeriodRows periods();

  void putPeriods(PeriodRows periods);
}
