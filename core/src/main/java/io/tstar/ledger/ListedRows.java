package io.tstar.ledger;

import java.util.ArrayList;
import java.util.List;

/** Rows as objects, for an asset that is taken through many periods at once. */
final class ListedRows extends PeriodRows {
  private final List<PeriodRow> rows = new ArrayList<>();

  @Override
  public byte[] toBytes() {
    return new PackedRows(rows).toBytes();
  }

  @Override
  PeriodRow get(int period) {
    return new PackedRows(rows).get(period);
  }

  @Override
  PeriodRows with(PeriodRow row) {
    return new PackedRows(rows).with(row);
  }

  @Override
  PeriodRows append(PeriodRow row) {
    rows.add(row);
    return this;
  }

  @Override
  void addTo(PeriodTotals totals) {
    for (PeriodRow row : rows) {
      row.addTo(totals);
    }
  }
}
