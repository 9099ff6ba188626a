package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigInteger;

/**
 * One version of a ledger entry, and who sent it.
 *
 * @param imports a bit for each import that sent it, at the import's place in the asset's {@link
 *     ImportNumbers}; none if it was sent directly. So a nightly import costs a row one bit a
 *     night.
 */
public record Statement(AssetEvent event, BigInteger imports) {
  static Statement of(AssetEvent event, int importNumber) {
    return new Statement(
        event,
        importNumber == Entry.DIRECT ? BigInteger.ZERO : BigInteger.ONE.shiftLeft(importNumber));
  }

  boolean isImported() {
    return imports.signum() != 0;
  }

  /** The zeros below its first import are left out. */
  void writeSenders(BinaryWriter out) {
    int first = imports.getLowestSetBit();
    out.count(first + 1L);
    if (isImported()) {
      out.bytes(imports.shiftRight(first).toByteArray());
    }
  }

  static Statement readSenders(AssetEvent event, BinaryReader in) {
    int first = in.below(ImportNumbers.MOST + 1) - 1;
    return new Statement(
        event, first < 0 ? BigInteger.ZERO : new BigInteger(1, in.bytes()).shiftLeft(first));
  }
}
