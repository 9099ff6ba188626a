package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Who made a statement: someone directly, or one or more imports.
 *
 * @param imports a bit for each import, at its place in {@link ImportNumbers}, so that a nightly
 *     import costs a row one bit a night
 */
public record Senders(BigInteger imports) {
  public static final Senders DIRECT = new Senders(BigInteger.ZERO);

  /** One import, or {@link Entry#DIRECT}. */
  public static Senders of(int importNumber) {
    return importNumber == Entry.DIRECT
        ? DIRECT
        : new Senders(BigInteger.ONE.shiftLeft(importNumber));
  }

  public boolean areImports() {
    return imports.signum() != 0;
  }

  public Senders and(Senders others) {
    return new Senders(imports.or(others.imports));
  }

  /** Null if that import was the only sender. */
  public @Nullable Senders without(int importNumber) {
    BigInteger rest = imports.clearBit(importNumber);
    return areImports() && rest.signum() == 0 ? null : new Senders(rest);
  }

  /** The zeros below the first import are left out. */
  public void writeTo(BinaryWriter out) {
    int first = imports.getLowestSetBit();
    out.count(first + 1L);
    if (areImports()) {
      out.bytes(imports.shiftRight(first).toByteArray());
    }
  }

  public static Senders read(BinaryReader in) {
    int first = in.below(ImportNumbers.MOST + 1) - 1;
    return first < 0 ? DIRECT : new Senders(new BigInteger(1, in.bytes()).shiftLeft(first));
  }
}
