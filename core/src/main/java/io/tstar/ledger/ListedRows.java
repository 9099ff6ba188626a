package io.tstar.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows as objects and as running series, for an asset that is taken through many periods at once.
 */
final class ListedRows extends PeriodRows {
  private final List<PeriodRow> rows = new ArrayList<>();
  private final List<PeriodRow> rareRows = new ArrayList<>();
  private final List<Series> categories = new ArrayList<>();
  private long[] costCounts = {};

  /** One category's amounts by period. */
  private static final class Series {
    double[] amounts = {};
    int firstPeriod = Integer.MAX_VALUE;

    void set(int period, long amount) {
      if (amount != 0) {
        amounts = period < amounts.length ? amounts : Arrays.copyOf(amounts, roomFor(period));
        amounts[period] = amount / PeriodRow.UNIT;
        firstPeriod = Math.min(firstPeriod, period);
      }
    }
  }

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
    if (row.rareParts() != 0) {
      rareRows.add(row);
    }
    if (row.period >= costCounts.length) {
      costCounts = Arrays.copyOf(costCounts, roomFor(row.period));
    }
    costCounts[row.period] = row.costCount;
    for (int category = 0; category < row.amounts.length; category++) {
      if (category == categories.size()) {
        categories.add(new Series());
      }
      categories.get(category).set(row.period, row.amounts[category]);
    }
    return this;
  }

  @Override
  void addTo(PeriodTotals totals) {
    totals.countCosts(costCounts);
    for (int category = 0; category < categories.size(); category++) {
      Series series = categories.get(category);
      totals.addCosts(category, series.amounts, series.firstPeriod);
    }
    for (PeriodRow row : totals.wantsReadings() ? rows : rareRows) {
      totals.addRareParts(row);
    }
  }

  private static int roomFor(int period) {
    return 2 * period + 16;
  }
}
