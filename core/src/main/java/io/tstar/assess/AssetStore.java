package io.tstar.assess;

import io.tstar.ledger.LedgerStore;
import org.jspecify.annotations.Nullable;

/** Where the parts of one asset's state are kept that most events do not touch. */
public interface AssetStore extends LedgerStore {
  @Nullable Findings findings();

  void putFindings(Findings findings);
}
