package io.tstar.assess;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;

/**
 * What one asset, or a sum of assets, teaches a class.
 *
 * @param course the class and the layout of its evidence; only like courses add up
 */
public record Contribution(String course, long[] evidence) {
  public static final Contribution NONE = new Contribution("", new long[0]);

  private static final int FORMAT = 1;

  static String courseOf(String assetClass, String layout) {
    return assetClass + '\n' + layout;
  }

  public static String classOf(String course) {
    return course.substring(0, Math.max(0, course.indexOf('\n')));
  }

  public boolean isSameAs(Contribution other) {
    return course.equals(other.course) && Arrays.equals(evidence, other.evidence);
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
    return BinaryWriter.versioned(FORMAT).text(course).wholes(evidence).toBytes();
  }

  public static Contribution read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    return new Contribution(in.text(), in.wholes());
  }
}
