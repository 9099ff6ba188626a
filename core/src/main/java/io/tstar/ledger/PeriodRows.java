package io.tstar.ledger;

/** An asset's rows before its latest one, in order. */
public abstract sealed class PeriodRows permits PackedRows, ListedRows {
  static final int MOST_PERIODS = 100_000;

  // The subclasses are reached only through this class, so it is always initialised first.
  @SuppressWarnings("ClassInitializationDeadlock")
  public static final PeriodRows NONE = new PackedRows();

  PeriodRows() {}

  public static PeriodRows read(byte[] bytes) {
    return new PackedRows(bytes);
  }

  /** No rows yet, in a form that is quick to read again and again, and that changes in place. */
  public static PeriodRows listed() {
    return new ListedRows();
  }

  /** The stored form, which must not be changed. */
  public abstract byte[] toBytes();

  /** The period's row, which is empty if nothing happened in it. */
  abstract PeriodRow get(int period);

  /** These rows with one added or replaced. */
  abstract PeriodRows with(PeriodRow row);

  /** These rows followed by one of a later period. */
  abstract PeriodRows append(PeriodRow row);

  abstract void addTo(PeriodTotals totals);
}
