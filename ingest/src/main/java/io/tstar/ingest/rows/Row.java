package io.tstar.ingest.rows;

import io.tstar.input.BadInputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row's trimmed cells as ranges of a shared buffer, so that a cell that nobody asks for never
 * becomes a string. A column that the row lacks, or a negative one, is blank.
 */
public final class Row {
  static final int LONGEST = 1 << 20;
  private static final int MOST_CELLS = 16_384;

  char[] chars = new char[0];
  int[] starts = new int[16];
  int[] ends = new int[16];
  private boolean[] numbers = new boolean[16];
  private int size;
  private long line;
  final BitSet merged = new BitSet();
  boolean oddQuotes;
  @Nullable String fault;

  public char[] chars() {
    return chars;
  }

  public int start(int column) {
    return starts[column];
  }

  public int end(int column) {
    return ends[column];
  }

  public int size() {
    return size;
  }

  public long line() {
    return line;
  }

  /** Whether its quotes did not pair up, so that its cells may have been cut wrongly. */
  public boolean hasOddQuotes() {
    return oddQuotes;
  }

  /** Why the row could not be read at all, or null. */
  public @Nullable String fault() {
    return fault;
  }

  public boolean isBlank(int column) {
    return column < 0 || column >= size || starts[column] == ends[column];
  }

  /** Whether the format stored the cell as a number, whose point is then a decimal point. */
  public boolean isNumber(int column) {
    return numbers[column];
  }

  /** The cell, with accents composed and no-break spaces made plain, so that equal looks match. */
  public String text(int column) {
    if (isBlank(column)) {
      return "";
    }
    String text = new String(chars, starts[column], ends[column] - starts[column]);
    for (int i = starts[column]; i < ends[column]; i++) {
      if (chars[i] >= 0x80) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' ');
      }
    }
    return text;
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      texts.add(text(i));
    }
    return texts;
  }

  /** Whether the cell is merged with the one above it, which holds the value of both. */
  public boolean isMergedUp(int column) {
    return column >= 0 && merged.get(column);
  }

  /** How many cells are not blank. */
  public int filled() {
    int filled = 0;
    for (int i = 0; i < size; i++) {
      filled += isBlank(i) ? 0 : 1;
    }
    return filled;
  }

  /** A copy that outlives the cursor's next step, with these texts in place of some cells. */
  public Row with(Map<Integer, String> replaced) {
    Row copy = new Row();
    copy.begin(line);
    int cells = replaced.isEmpty() ? size : Math.max(size, Collections.max(replaced.keySet()) + 1);
    for (int i = 0; i < cells; i++) {
      String text = replaced.get(i);
      copy.append(text == null ? text(i) : text, text == null && i < size && numbers[i]);
    }
    copy.merged.or(merged);
    copy.oddQuotes = oddQuotes;
    copy.fault = fault;
    return copy;
  }

  void begin(long line) {
    this.line = line;
    size = 0;
    merged.clear();
    oddQuotes = false;
    fault = null;
  }

  void add(int start, int end) {
    if (size == starts.length) {
      grow();
    }
    starts[size] = start;
    ends[size++] = end;
  }

  /** Copies a cell in, for formats whose parser gives strings. */
  void append(String text, boolean number) {
    int start = size == 0 ? 0 : ends[size - 1];
    int end = start + text.length();
    if (end > LONGEST) {
      throw tooLong(line);
    }
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, 2 * end);
    }
    text.getChars(0, text.length(), chars, start);
    add(start, end);
    numbers[size - 1] = number;
    trim(size - 1);
  }

  void trim(int column) {
    int start = starts[column];
    int end = ends[column];
    while (start < end && isPadding(chars[start])) {
      start++;
    }
    while (start < end && isPadding(chars[end - 1])) {
      end--;
    }
    starts[column] = start;
    ends[column] = end;
  }

  static boolean isPadding(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  static BadInputException tooLong(long line) {
    return new BadInputException(
        "Line " + line + " is longer than the limit of " + LONGEST + " characters.");
  }

  private void grow() {
    if (size == MOST_CELLS) {
      throw new BadInputException(
          "Line " + line + " has more than the limit of " + MOST_CELLS + " columns.");
    }
    starts = Arrays.copyOf(starts, 2 * size);
    ends = Arrays.copyOf(ends, 2 * size);
    numbers = Arrays.copyOf(numbers, 2 * size);
  }
}
