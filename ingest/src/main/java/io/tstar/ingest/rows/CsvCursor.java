package io.tstar.ingest.rows;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows by RFC 4180, and copes with files that break it.
 *
 * <p>A row is first read by the standard. If its quotes do not work out, it is read with backslash
 * escapes, as R, PHP and MySQL write. Failing that it is read within its own line, where a quote
 * closes a cell only before a separator. So a stray quote spoils at most one row, where a CSV
 * library would stop, or take the rest of the file for one cell.
 */
final class CsvCursor implements Table.Cursor {
  private enum Quoting {
    DOUBLED,
    BACKSLASH,
    LOOSE
  }

  private static final int INCOMPLETE = -1;
  private static final int MALFORMED = -2;

  private final Reader in;
  private final char separator;
  private final char quote;

  /** Most characters lie above every one that has a meaning, which one comparison shows. */
  private final int highestMark;

  private final Row row = new Row();
  private char[] buffer = new char[32 << 10];
  private int position;
  private int limit;
  private boolean ended;
  private long line = 1;
  private int lineBreaksInCells;
  private boolean quoted;
  private boolean backslashed;

  CsvCursor(Reader in, char separator, char quote) {
    this.in = in;
    this.separator = separator;
    this.quote = quote;
    highestMark = Math.max('\r', Math.max(separator, quote));
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (position == limit && !ended) {
      fill();
    }
    if (position == limit) {
      return null;
    }
    Quoting quoting = Quoting.DOUBLED;
    int end = split(quoting);
    while (end < 0) {
      if (end == INCOMPLETE && limit - position < Row.LONGEST) {
        fill();
      } else if (quoting == Quoting.LOOSE) {
        throw Row.tooLong(line);
      } else {
        quoting = quoting == Quoting.DOUBLED ? Quoting.BACKSLASH : Quoting.LOOSE;
      }
      end = split(quoting);
    }
    row.chars = buffer;
    row.oddQuotes = quoting == Quoting.LOOSE;
    for (int i = 0; i < row.size(); i++) {
      row.trim(i);
      if (quoted) {
        unquote(i, quoting);
      }
    }
    position = end;
    line += 1 + lineBreaksInCells;
    return row;
  }

  /** Marks the cells without changing the buffer, and gives the place where the next row begins. */
  private int split(Quoting quoting) {
    char[] chars = buffer;
    row.begin(line);
    lineBreaksInCells = 0;
    quoted = false;
    backslashed = false;
    int start = position;
    for (int i = position; i < limit; i++) {
      char c = chars[i];
      if (c > highestMark) {
        continue;
      }
      if (c == separator) {
        row.add(start, i);
        start = i + 1;
      } else if (c == '\n' || c == '\r') {
        row.add(start, i);
        if (c == '\r' && i + 1 == limit && !ended) {
          return INCOMPLETE;
        }
        return c == '\r' && i + 1 < limit && chars[i + 1] == '\n' ? i + 2 : i + 1;
      } else if (c == quote) {
        quoted = true;
        if (opensCell(start, i)) {
          i = quoting == Quoting.LOOSE ? looseClose(i) : close(i, quoting);
          if (i < 0) {
            return i;
          }
        } else if (backslashed && quoting == Quoting.DOUBLED) {
          return MALFORMED;
        }
      }
    }
    row.add(start, limit);
    return ended ? limit : INCOMPLETE;
  }

  private boolean opensCell(int start, int at) {
    int before = at;
    while (before > start && Row.isPadding(buffer[before - 1])) {
      before--;
    }
    return before == start;
  }

  private int close(int open, Quoting quoting) {
    for (int i = open + 1; i < limit; i++) {
      char c = buffer[i];
      if (c == quote) {
        backslashed |= buffer[i - 1] == '\\';
        if (i + 1 == limit || buffer[i + 1] != quote) {
          return endsCell(i + 1) ? i : MALFORMED;
        }
        i++;
      } else if (c == '\\' && quoting == Quoting.BACKSLASH && isEscape(i, limit)) {
        i++;
      } else if (c == '\n' ? buffer[i - 1] != '\r' : c == '\r') {
        lineBreaksInCells++;
      }
    }
    return ended ? MALFORMED : INCOMPLETE;
  }

  /**
   * The closing quote on this line, or {@code open} itself if there is none before the next cell's.
   */
  private int looseClose(int open) {
    for (int i = open + 1; i < limit && buffer[i] != '\n' && buffer[i] != '\r'; i++) {
      if (buffer[i] == quote && endsCell(i + 1)) {
        return i;
      }
      if (buffer[i] == quote && buffer[i - 1] == separator) {
        break;
      }
    }
    return open;
  }

  private boolean endsCell(int from) {
    int i = from;
    while (i < limit && buffer[i] != separator && (buffer[i] == ' ' || buffer[i] == '\t')) {
      i++;
    }
    return i == limit || buffer[i] == separator || buffer[i] == '\n' || buffer[i] == '\r';
  }

  private boolean isEscape(int at, int end) {
    return at + 1 < end && (buffer[at + 1] == quote || buffer[at + 1] == '\\');
  }

  private void unquote(int column, Quoting quoting) {
    if (isQuoted(column, 0)) {
      int from = ++row.starts[column];
      int end = row.ends[column] - 1;
      int to = from;
      for (; from < end; from++) {
        boolean escape =
            buffer[from] == quote
                ? from + 1 < end && buffer[from + 1] == quote
                : buffer[from] == '\\' && quoting == Quoting.BACKSLASH && isEscape(from, end);
        buffer[to++] = buffer[escape ? ++from : from];
      }
      row.ends[column] = to;
    }
    // Exports write ="007" so that Excel keeps the zeros.
    if (isQuoted(column, 1) && buffer[row.starts[column]] == '=') {
      row.starts[column] += 2;
      row.ends[column]--;
    }
    row.trim(column);
  }

  private boolean isQuoted(int column, int skip) {
    int first = row.starts[column] + skip;
    int last = row.ends[column] - 1;
    return last > first && buffer[first] == quote && buffer[last] == quote;
  }

  private void fill() throws IOException {
    limit -= position;
    char[] target = limit == buffer.length ? new char[2 * limit] : buffer;
    System.arraycopy(buffer, position, target, 0, limit);
    buffer = target;
    position = 0;
    while (limit < buffer.length && !ended) {
      int read = in.read(buffer, limit, buffer.length - limit);
      ended = read < 0;
      limit += Math.max(0, read);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
