package io.tstar.stream;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies of a store's values, for as many keys as there is room, to spare reads. A copy is written
 * over in place: one that lasts only until its asset's next event is the garbage that costs most.
 */
final class HeapCopies {
  /** A map entry, its key and the headers of its arrays, roughly. */
  private static final int OVERHEAD_BYTES = 110;

  private final LongSupplier mostBytes;

  /** Each holds a value's length, the value, and room to grow. */
  private final Map<String, byte[]> slots = new HashMap<>();

  private long heldBytes;

  HeapCopies(LongSupplier mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** The value last put, or null if no copy was kept. */
  byte @Nullable [] get(String key) {
    byte[] slot = slots.get(key);
    return slot == null
        ? null
        : Arrays.copyOfRange(slot, Integer.BYTES, Integer.BYTES + ByteBuffer.wrap(slot).getInt());
  }

  /** Says whether there was room. If not, the key's former copy is gone too. */
  boolean put(String key, byte[] value) {
    byte[] slot = slots.get(key);
    if (slot == null || slot.length < Integer.BYTES + value.length) {
      slot = newSlot(key, slot, Integer.BYTES + value.length + value.length / 4);
    }
    if (slot != null) {
      ByteBuffer.wrap(slot).putInt(value.length).put(value);
    }
    return slot != null;
  }

  private byte @Nullable [] newSlot(String key, byte @Nullable [] outgrown, int length) {
    int overhead = OVERHEAD_BYTES + key.length();
    if (outgrown != null) {
      slots.remove(key);
      heldBytes -= overhead + outgrown.length;
    }
    if (heldBytes + overhead + length > mostBytes.getAsLong()) {
      return null;
    }
    byte[] slot = new byte[length];
    slots.put(key, slot);
    heldBytes += overhead + length;
    return slot;
  }
}
