package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import org.jspecify.annotations.Nullable;

/**
 * A fact of which an asset has one at a time. The asset's state holds the one that counts. Its
 * history is an {@link Entry} of the ledger, like a cost's, so that imports treat the two alike.
 */
public enum Particular {
  REGISTRATION("A"),
  RETIREMENT("R"),
  ACKNOWLEDGEMENT("K"),
  SNOOZE("S");

  private final String key;

  Particular(String key) {
    this.key = key;
  }

  /** Its key in the ledger. The keys of other entries begin with a small letter. */
  public String key() {
    return key;
  }

  /** The particular that this event states, if any. */
  public static @Nullable Particular of(AssetEvent event) {
    if (event instanceof AssetEvent.Registered) {
      return REGISTRATION;
    } else if (event instanceof AssetEvent.Retired || event instanceof AssetEvent.Reinstated) {
      return RETIREMENT;
    } else if (event instanceof AssetEvent.Acknowledged) {
      return ACKNOWLEDGEMENT;
    }
    return event instanceof AssetEvent.Snoozed ? SNOOZE : null;
  }
}
