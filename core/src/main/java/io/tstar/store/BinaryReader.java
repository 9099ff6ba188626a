package io.tstar.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what {@link BinaryWriter} wrote. Damaged bytes give a {@link StoredFormatException}. */
public final class BinaryReader {
  private static final int FARTHEST_DAY = 3_000_000;
  private static final int LARGEST_SCALE = 64;

  private final byte[] bytes;
  private int position;
  private int version;

  public BinaryReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Opens a stored value, refusing one of any format version but {@code version}. */
  public static BinaryReader versioned(byte[] bytes, int version) {
    return versioned(bytes, version, version);
  }

  /** Opens a stored value of any format version in a range; {@link #version} tells which. */
  public static BinaryReader versioned(byte[] bytes, int oldest, int version) {
    BinaryReader reader = new BinaryReader(bytes);
    long found = reader.count();
    reader.version = (int) found;
    if (found < oldest || found > version) {
      throw new StoredFormatException(
          "A stored value has format version "
              + found
              + ", and this release of tstar reads version "
              + version
              + "; run the release that wrote it, or a later one.",
          found > version);
    }
    return reader;
  }

  /** The format version of a value that was opened by {@link #versioned}. */
  public int version() {
    return version;
  }

  public boolean hasMore() {
    return position < bytes.length;
  }

  public int position() {
    return position;
  }

  public void moveTo(int position) {
    this.position = position;
  }

  public long count() {
    long value = 0;
    for (int shift = 0; shift < 64 && position < bytes.length; shift += 7) {
      byte next = bytes[position++];
      value |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw damaged();
  }

  /** A count from 0 up to, but not including, {@code limit}. */
  public int below(int limit) {
    long value = count();
    if (value < 0 || value >= limit) {
      throw damaged();
    }
    return (int) value;
  }

  /** How many items follow, each of at least one byte. */
  public int length() {
    return available(count());
  }

  public long whole() {
    long zigzag = count();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  public long[] wholes() {
    long[] values = new long[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = whole();
    }
    return values;
  }

  public boolean flag() {
    return below(2) == 1;
  }

  public double number() {
    long tenths = count();
    return tenths == 0 ? Double.longBitsToDouble(fixed()) : (tenths - 1) / 10.0;
  }

  public @Nullable Double optionalNumber() {
    return flag() ? number() : null;
  }

  public long fixed() {
    long value = 0;
    for (int left = available(8); left > 0; left--) {
      value = value << 8 | (bytes[position++] & 0xFF);
    }
    return value;
  }

  public BigDecimal decimal() {
    long header = whole();
    long scale = header >> 1;
    if (Math.abs(scale) > LARGEST_SCALE) {
      throw damaged();
    }
    if ((header & 1) == 0) {
      return BigDecimal.valueOf(whole(), (int) scale);
    }
    byte[] unscaled = bytes();
    if (unscaled.length == 0) {
      throw damaged();
    }
    return new BigDecimal(new BigInteger(unscaled), (int) scale);
  }

  public @Nullable BigDecimal optionalDecimal() {
    return flag() ? decimal() : null;
  }

  /** A date as its day since 1970. */
  public int day() {
    long day = whole();
    if (day < -FARTHEST_DAY || day > FARTHEST_DAY) {
      throw damaged();
    }
    return (int) day;
  }

  public LocalDate date() {
    return Days.date(day());
  }

  public @Nullable LocalDate optionalDate() {
    return flag() ? date() : null;
  }

  public String text() {
    return textOf(length());
  }

  public @Nullable String optionalText() {
    long length = count();
    return length == 0 ? null : textOf(available(length - 1));
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  public byte[] bytes() {
    int length = length();
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public StoredFormatException damaged() {
    return new StoredFormatException("A stored value is damaged at byte " + position + ".");
  }

  private String textOf(int length) {
    position += length;
    return new String(bytes, position - length, length, UTF_8);
  }

  private int available(long length) {
    if (length < 0 || length > bytes.length - position) {
      throw damaged();
    }
    return (int) length;
  }
}
