package io.tstar.assess;

import io.tstar.ledger.LedgerStore;
import org.jspecify.annotations.Nullable;

/** Where the parts of one asset's state are kept that most events do not touch. */
public interface AssetStore extends LedgerStore {
  @Nullable Findings findings();

  void putFindings(Findings findings);

  /** False where a refit need not work out what the asset teaches its class. */
  default boolean teaches() {
    return true;
  }

  /** What the asset's class currently holds of it. */
  Contribution contribution();

  /** Replaces it, here and in the class's sums. */
  void contribute(Contribution before, Contribution after);
}
