package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;
import java.util.List;

/** Rows in their stored form, at some 20 bytes each. */
final class PackedRows extends PeriodRows {

  private static final int FORMAT = 1;

  private final byte[] bytes;

  PackedRows() {
    this(new byte[] {FORMAT});
  }

  PackedRows(byte[] bytes) {
    BinaryReader.versioned(bytes, FORMAT);
    this.bytes = bytes;
  }

  /** Packs rows that are in order. */
  PackedRows(List<PeriodRow> rows) {
    BinaryWriter out = BinaryWriter.versioned(FORMAT);
    for (PeriodRow row : rows) {
      frame(row, out);
    }
    bytes = out.toBytes();
  }

  @Override
  public byte[] toBytes() {
    return bytes;
  }

  @Override
  PeriodRow get(int period) {
    BinaryReader in = seek(period);
    if (in.hasMore() && in.count() == period) {
      in.length();
      return PeriodRow.read(period, in);
    }
    return new PeriodRow(period);
  }

  @Override
  PackedRows with(PeriodRow row) {
    BinaryReader in = seek(row.period);
    int from = in.position();
    int to = from;
    if (in.hasMore() && in.count() == row.period) {
      to = endOfRow(in);
    }
    return splice(from, to, row);
  }

  @Override
  PackedRows append(PeriodRow row) {
    return splice(bytes.length, bytes.length, row);
  }

  @Override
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

  private PackedRows splice(int from, int to, PeriodRow row) {
    byte[] framed = frame(row, new BinaryWriter()).toBytes();
    byte[] spliced = Arrays.copyOf(bytes, from + framed.length + bytes.length - to);
    System.arraycopy(framed, 0, spliced, from, framed.length);
    System.arraycopy(bytes, to, spliced, from + framed.length, bytes.length - to);
    return new PackedRows(spliced);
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
