package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;

/** An asset's rows before its latest one, in order. They stay encoded, at some 20 bytes each. */
public final class PeriodRows {
  static final int MOST_PERIODS = 100_000;

  private static final int FORMAT = 1;

  public static final PeriodRows NONE = new PeriodRows(new byte[] {FORMAT}, 1);

  private final byte[] bytes;
  private final int length;

  /** Whether the bytes past {@code length} are free for {@link #append}. */
  private boolean ownsRest;

  private PeriodRows(byte[] bytes, int length) {
    this.bytes = bytes;
    this.length = length;
    ownsRest = length < bytes.length;
  }

  public static PeriodRows read(byte[] bytes) {
    BinaryReader.versioned(bytes, FORMAT);
    return new PeriodRows(bytes, bytes.length);
  }

  /** The stored form, which must not be changed. */
  public byte[] toBytes() {
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }

  /** The period's row, which is empty if nothing happened in it. */
  PeriodRow get(int period) {
    BinaryReader in = seek(period);
    if (in.position() < length && in.count() == period) {
      in.length();
      return PeriodRow.read(period, in);
    }
    return new PeriodRow(period);
  }

  /** These rows with one added or replaced. */
  PeriodRows with(PeriodRow row) {
    BinaryReader in = seek(row.period);
    int from = in.position();
    int to = from;
    if (in.position() < length && in.count() == row.period) {
      to = endOfRow(in);
    }
    byte[] framed = framed(row);
    byte[] spliced = Arrays.copyOf(bytes, from + framed.length + length - to);
    System.arraycopy(framed, 0, spliced, from, framed.length);
    System.arraycopy(bytes, to, spliced, from + framed.length, length - to);
    return new PeriodRows(spliced, spliced.length);
  }

  /** These rows followed by one of a later period. */
  PeriodRows append(PeriodRow row) {
    byte[] framed = framed(row);
    int end = length + framed.length;
    byte[] target = ownsRest && end <= bytes.length ? bytes : Arrays.copyOf(bytes, end + end / 2);
    if (target == bytes) {
      ownsRest = false;
    }
    System.arraycopy(framed, 0, target, length, framed.length);
    return new PeriodRows(target, end);
  }

  void addTo(PeriodTotals totals) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    while (in.position() < length) {
      int period = in.below(MOST_PERIODS);
      int end = endOfRow(in);
      PeriodRow.addTo(totals, period, in);
      in.moveTo(end);
    }
  }

  private static byte[] framed(PeriodRow row) {
    BinaryWriter out = new BinaryWriter(64);
    row.writeTo(out);
    byte[] body = out.toBytes();
    return out.clear().count(row.period).bytes(body).toBytes();
  }

  /** A reader at the first row of this period or a later one. */
  private BinaryReader seek(int period) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    while (in.position() < length) {
      int start = in.position();
      if (in.count() >= period) {
        in.moveTo(start);
        break;
      }
      in.moveTo(endOfRow(in));
    }
    return in;
  }

  private static int endOfRow(BinaryReader in) {
    return in.length() + in.position();
  }
}
