package io.tstar.ledger;

import io.tstar.event.AssetEvent;

/** One version of a ledger entry, and who sent it. */
public record Statement(AssetEvent event, Senders senders) {
  boolean isImported() {
    return senders.areImports();
  }
}
