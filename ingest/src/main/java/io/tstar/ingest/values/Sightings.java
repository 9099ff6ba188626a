package io.tstar.ingest.values;

import io.tstar.ingest.rows.Row;

/** How many cells of some kind a survey met, and where the first was. */
final class Sightings {
  private long count;
  private String first = "";

  void add(Row row, int column) {
    if (count++ == 0) {
      first = Cells.place(row, column);
    }
  }

  long count() {
    return count;
  }

  boolean any() {
    return count > 0;
  }

  /** The first cell and its line, for a message. */
  String first() {
    return first;
  }
}
