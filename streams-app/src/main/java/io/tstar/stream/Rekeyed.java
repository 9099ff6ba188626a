package io.tstar.stream;

import io.tstar.event.AssetEvent;
import io.tstar.event.EventWriter;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;

/**
 * An asset's event on its way from the intake to its asset, so that its JSON is parsed only once.
 *
 * @param json its bytes as sent; kept only if it names a currency, which its asset may reject
 * @param keyed whether its key was its asset's id, which keeps that asset's events in order
 */
record Rekeyed(AssetEvent event, byte[] json, boolean keyed) {
  private static final int FORMAT = 1;
  private static final byte[] NOT_KEPT = new byte[0];

  static byte[] toBytes(AssetEvent event, byte[] json, boolean keyed) {
    BinaryWriter out = new BinaryWriter().count(FORMAT);
    EventCodec.write(event, out);
    return out.bytes(
            event instanceof AssetEvent.Cost cost && cost.currency() != null ? json : NOT_KEPT)
        .flag(keyed)
        .toBytes();
  }

  static Rekeyed read(String asset, byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    return new Rekeyed(EventCodec.read(asset, in), in.bytes(), in.flag());
  }

  /** The JSON of this event or of one that it has shown not to count. */
  byte[] jsonOf(AssetEvent rejected) {
    return json.length > 0 && rejected.equals(event) ? json : EventWriter.write(rejected);
  }
}
