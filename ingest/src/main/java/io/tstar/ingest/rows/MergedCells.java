package io.tstar.ingest.rows;

import io.tstar.input.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The ranges of a sheet in which a cell is merged with those below it. */
final class MergedCells {
  private static final int MOST = 1_000_000;

  /** For each column, the first and last line of each range. */
  private final Map<Integer, NavigableMap<Long, Long>> ranges = new HashMap<>();

  private int count;

  /** Adds a range whose value is in this column, from 0, on its first line, from 1. */
  void add(int column, long firstLine, long lastLine) {
    if (lastLine > firstLine) {
      if (++count > MOST) {
        throw new BadInputException(
            "The sheet has more than the limit of " + MOST + " merged cells.");
      }
      ranges.computeIfAbsent(column, unused -> new TreeMap<>()).put(firstLine, lastLine);
    }
  }

  boolean isEmpty() {
    return ranges.isEmpty();
  }

  void mark(Row row) {
    ranges.forEach(
        (column, lines) -> {
          Map.Entry<Long, Long> range = lines.lowerEntry(row.line());
          if (range != null && range.getValue() >= row.line()) {
            row.merged.set(column);
          }
        });
  }
}
