package io.tstar.stream;

import io.tstar.event.AssetEvent;
import io.tstar.event.EventWriter;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import org.jspecify.annotations.Nullable;

/**
 * An asset's event on its way from the intake to its asset, so that its JSON is parsed only once.
 *
 * @param json its bytes as sent; kept only if it names a currency, which its asset may reject
 * @param keyed whether its key was its asset's id, which keeps that asset's events in order
 * @param importId of the import that brought it, if any
 * @param partition with {@code offset}, its place on the events topic; -1 if format 1 stored it
 */
record Rekeyed(
    AssetEvent event,
    byte[] json,
    boolean keyed,
    @Nullable String importId,
    int partition,
    long offset) {
  private static final int FIRST_FORMAT = 1;
  private static final int FORMAT = 2;
  private static final byte[] NOT_KEPT = new byte[0];

  byte[] toBytes() {
    BinaryWriter out = new BinaryWriter().count(FORMAT);
    EventCodec.write(event, out);
    out.bytes(event instanceof AssetEvent.Cost cost && cost.currency() != null ? json : NOT_KEPT);
    return out.flag(keyed).optionalText(importId).whole(partition).whole(offset).toBytes();
  }

  static Rekeyed read(String asset, byte[] bytes) {
    boolean isFirst = bytes.length > 0 && bytes[0] == FIRST_FORMAT;
    BinaryReader in = BinaryReader.versioned(bytes, isFirst ? FIRST_FORMAT : FORMAT);
    AssetEvent event = EventCodec.read(asset, in);
    return isFirst
        ? new Rekeyed(event, in.bytes(), in.flag(), null, -1, -1)
        : new Rekeyed(
            event, in.bytes(), in.flag(), in.optionalText(), (int) in.whole(), in.whole());
  }

  /** The JSON of this event or of one that it has shown not to count. */
  byte[] jsonOf(AssetEvent rejected) {
    return json.length > 0 && rejected.equals(event) ? json : EventWriter.write(rejected);
  }
}
