package io.tstar.ingest.rows;

import org.jspecify.annotations.Nullable;

/** A sheet of a workbook whose parser holds all cells in memory. */
record LoadedSheet(
    String format, String sheet, int dateNumberOffset, int rows, MergedCells merged, Filler filler)
    implements Table {
  /** Appends the cells of one row, counted from 0. */
  interface Filler {
    void fill(int number, Row row);
  }

  @Override
  public boolean hasMergedCells() {
    return !merged.isEmpty();
  }

  @Override
  public Cursor open() {
    return new Cursor() {
      private final Row row = new Row();
      private int next;

      @Override
      public @Nullable Row next() {
        if (next >= rows) {
          return null;
        }
        row.begin(next + 1L);
        filler.fill(next++, row);
        merged.mark(row);
        return row;
      }

      @Override
      public void close() {}
    };
  }
}
