package io.tstar.assess;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;

/**
 * The evidence that one asset, or a sum of assets, gives a class.
 *
 * @param key the class and the layout of its evidence; only evidence with one key adds up
 */
public record Contribution(String key, long[] evidence) {
  public static final Contribution NONE = new Contribution("", new long[0]);

  private static final int FORMAT = 1;

  static String keyOf(String assetClass, String layout) {
    return assetClass + '\n' + layout;
  }

  public static String classOf(String key) {
    return key.substring(0, Math.max(0, key.indexOf('\n')));
  }

  public boolean isSameAs(Contribution other) {
    return key.equals(other.key) && Arrays.equals(evidence, other.evidence);
  }

  /** {@code sum} plus {@code sign} times {@code part}, with no trailing zeros. */
  public static long[] add(long[] sum, long[] part, int sign) {
    long[] result = Arrays.copyOf(sum, Math.max(sum.length, part.length));
    for (int i = 0; i < part.length; i++) {
      result[i] += sign * part[i];
    }
    int length = result.length;
    while (length > 0 && result[length - 1] == 0) {
      length--;
    }
    return length == result.length ? result : Arrays.copyOf(result, length);
  }

  public byte[] toBytes() {
    return BinaryWriter.versioned(FORMAT).text(key).wholes(evidence).toBytes();
  }

  public static Contribution read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    return new Contribution(in.text(), in.wholes());
  }
}
