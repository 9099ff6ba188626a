package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;

/**
 * An asset's rows before its latest one, in order. They stay in their stored form, at some 20 bytes
 * each, so that booking an event unpacks only the row that it falls in.
 */
public final class PeriodRows {
  static final int MOST_PERIODS = 100_000;

  private static final int FORMAT = 1;

  public static final PeriodRows NONE = new PeriodRows(new byte[] {FORMAT});

  private final byte[] bytes;

  private PeriodRows(byte[] bytes) {
    this.bytes = bytes;
  }

  public static PeriodRows read(byte[] bytes) {
    BinaryReader.versioned(bytes, FORMAT);
    return new PeriodRows(bytes);
  }

  /** The stored form, which must not be changed. */
  public byte[] toBytes() {
    return bytes;
  }

  /** The period's row, which is empty if nothing happened in it. */
  PeriodRow get(int period) {
    BinaryReader in = seek(period);
    if (in.hasMore() && in.count() == period) {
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
    if (in.hasMore() && in.count() == row.period) {
      to = endOfRow(in);
    }
    return splice(from, to, row);
  }

  /** These rows followed by one of a later period. */
  PeriodRows append(PeriodRow row) {
    return splice(bytes.length, bytes.length, row);
  }

  void addTo(PeriodTotals totals) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    while (in.hasMore()) {
      int period = in.below(MOST_PERIODS);
      int end = endOfRow(in);
      PeriodRow.addTo(totals, period, in);
      in.moveTo(end);
    }
  }

  private static BinaryWriter frame(PeriodRow row, BinaryWriter out) {
    BinaryWriter body = new BinaryWriter();
    row.writeTo(body);
    return out.count(row.period).bytes(body.toBytes());
  }

  private PeriodRows splice(int from, int to, PeriodRow row) {
    byte[] framed = frame(row, new BinaryWriter()).toBytes();
    byte[] spliced = Arrays.copyOf(bytes, from + framed.length + bytes.length - to);
    System.arraycopy(framed, 0, spliced, from, framed.length);
    System.arraycopy(bytes, to, spliced, from + framed.length, bytes.length - to);
    return new PeriodRows(spliced);
  }

  /** A reader at the first row of this period or a later one. */
  private BinaryReader seek(int period) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    while (in.hasMore()) {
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
