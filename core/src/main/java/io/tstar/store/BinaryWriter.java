package io.tstar.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Builds a compact binary value for {@link BinaryReader}. */
public final class BinaryWriter {
  private byte[] bytes;
  private int size;

  public BinaryWriter() {
    this(128);
  }

  public BinaryWriter(int capacity) {
    bytes = new byte[capacity];
  }

  /** Begins a stored value. */
  public static BinaryWriter versioned(int version) {
    return new BinaryWriter(256).count(version);
  }

  /** Begins again, in the same memory. */
  public BinaryWriter clear() {
    size = 0;
    return this;
  }

  /** A number that is never negative, in seven bits a byte. */
  public BinaryWriter count(long value) {
    reserve(10);
    while ((value & ~0x7FL) != 0) {
      bytes[size++] = (byte) (value | 0x80);
      value >>>= 7;
    }
    bytes[size++] = (byte) value;
    return this;
  }

  /** A number of either sign. */
  public BinaryWriter whole(long value) {
    return count((value << 1) ^ (value >> 63));
  }

  public BinaryWriter wholes(long[] values) {
    count(values.length);
    for (long value : values) {
      whole(value);
    }
    return this;
  }

  public BinaryWriter flag(boolean value) {
    return count(value ? 1 : 0);
  }

  /** Any double, exactly; one with at most a single decimal is short. */
  public BinaryWriter number(double value) {
    long tenths = Math.round(value * 10);
    if (tenths >= 0 && tenths < 1L << 50 && Double.compare(tenths / 10.0, value) == 0) {
      return count(tenths + 1);
    }
    return count(0).fixed(Double.doubleToLongBits(value));
  }

  public BinaryWriter optionalNumber(@Nullable Double value) {
    return value == null ? flag(false) : flag(true).number(value);
  }

  /** Eight bytes, for a hash. */
  public BinaryWriter fixed(long value) {
    reserve(8);
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes[size++] = (byte) (value >>> shift);
    }
    return this;
  }

  public BinaryWriter decimal(BigDecimal value) {
    boolean small = value.precision() <= 18;
    whole(value.scale() * 2L + (small ? 0 : 1));
    return small
        ? whole(value.scaleByPowerOfTen(value.scale()).longValue())
        : bytes(value.unscaledValue().toByteArray());
  }

  public BinaryWriter optionalDecimal(@Nullable BigDecimal value) {
    return value == null ? flag(false) : flag(true).decimal(value);
  }

  public BinaryWriter date(LocalDate date) {
    return whole(date.toEpochDay());
  }

  public BinaryWriter optionalDate(@Nullable LocalDate date) {
    return date == null ? flag(false) : flag(true).date(date);
  }

  public BinaryWriter text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  public BinaryWriter optionalText(@Nullable String text) {
    if (text == null) {
      return count(0);
    }
    byte[] utf8 = text.getBytes(UTF_8);
    return count(utf8.length + 1L).raw(utf8, 0, utf8.length);
  }

  public BinaryWriter texts(Collection<String> texts) {
    count(texts.size());
    texts.forEach(this::text);
    return this;
  }

  public BinaryWriter bytes(byte[] value) {
    return count(value.length).raw(value, 0, value.length);
  }

  /** Bytes with no length before them. */
  public BinaryWriter raw(byte[] value, int from, int length) {
    reserve(length);
    System.arraycopy(value, from, bytes, size, length);
    size += length;
    return this;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
    }
  }
}
