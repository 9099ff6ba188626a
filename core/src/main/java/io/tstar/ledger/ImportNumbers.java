package io.tstar.ledger;

import io.tstar.input.BadInputException;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import io.tstar.store.Stamp;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Numbers the imports that have named one asset or group, from 0 in order of arrival, so that its
 * ledger entries can name them briefly. Each import is known by a 64-bit hash of its id.
 */
public final class ImportNumbers {
  /** Hourly imports for over ten years; the stored value must fit in one Kafka record. */
  static final int MOST = 100_000;

  private static final int FORMAT = 2;

  public static final ImportNumbers NONE = new ImportNumbers(new byte[] {FORMAT});

  /** The stored form, which is searched as it is, because every imported event needs one search. */
  private final byte[] stored;

  private ImportNumbers(byte[] stored) {
    this.stored = stored;
  }

  public static ImportNumbers read(byte[] stored) {
    BinaryReader in = BinaryReader.versioned(stored, FORMAT);
    if (stored.length % Long.BYTES != 1) {
      throw in.damaged();
    }
    return new ImportNumbers(stored);
  }

  public byte[] toBytes() {
    return stored;
  }

  /** Empty if this import has not named the asset. */
  public OptionalInt of(String importId) {
    byte[] hash = hash(importId);
    for (int number = size() - 1; number >= 0; number--) {
      int from = 1 + number * Long.BYTES;
      if (Arrays.equals(stored, from, from + Long.BYTES, hash, 0, Long.BYTES)) {
        return OptionalInt.of(number);
      }
    }
    return OptionalInt.empty();
  }

  /** These numbers and the next one, which goes to this import. */
  public ImportNumbers with(String importId) {
    if (size() == MOST) {
      throw new BadInputException(
          "It has been in the limit of " + MOST + " imports; send its events directly.");
    }
    return new ImportNumbers(
        new BinaryWriter()
            .raw(stored, 0, stored.length)
            .raw(hash(importId), 0, Long.BYTES)
            .toBytes());
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  private int size() {
    return stored.length / Long.BYTES;
  }

  private static byte[] hash(String importId) {
    return new BinaryWriter(Long.BYTES).fixed(Stamp.of(importId)).toBytes();
  }
}
