package io.tstar.ingest.rows;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows of cells that can be read from the top any number of times. */
public interface Table {
  /** Such as "CSV". */
  String format();

  /** The character between cells, or 0 where the format has none. */
  default char separator() {
    return 0;
  }

  /** The name of a workbook's sheet, or "". */
  default String sheet() {
    return "";
  }

  /** The days to add to a spreadsheet's date number to count it from 1900. */
  default int dateNumberOffset() {
    return 0;
  }

  /**
   * Whether some cell is merged with those below it. It is known once the table has been opened.
   */
  default boolean hasMergedCells() {
    return false;
  }

  Cursor open() throws IOException;

  /** One reading of the table. */
  interface Cursor extends Closeable {
    /** The next row, valid until the next call, or null at the end. */
    @Nullable Row next() throws IOException;
  }
}
