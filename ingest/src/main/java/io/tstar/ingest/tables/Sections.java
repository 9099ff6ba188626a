package io.tstar.ingest.tables;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.Period;
import io.tstar.input.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The tables of one sheet or text file, and the lines that belong to each.
 *
 * <p>Most files hold one table. An app's backup or a hand-made sheet may hold several, one below
 * the other, each with its own header. A header that comes again goes on with its first table. The
 * search ends early in a long file that has shown only one table, so that large exports are not
 * read once more for nothing; {@link #visit} still refuses a further header that it meets.
 */
public final class Sections {
  /** Told of each row below a header, with the number of its table. */
  public interface Visitor {
    void row(int table, Row row);

    /** A table begins or goes on, below these titles. */
    default void begin(int table, List<String> titles) {}
  }

  /** The rows after a header's last line, up to the first title of the next. */
  private record Section(int table, long titleLine, long headerLine, List<String> titles) {}

  private static final int ROWS_SEARCHED = 50_000;
  private static final int MOST_TABLES = 50;
  private static final int MOST_TITLES = 20;
  private static final int ROWS_BETWEEN_REPORTS = 1 << 14;

  private final Head likeliest;
  private final HeaderScore scorer;
  private final List<Head> heads = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private long searchedTo = Long.MAX_VALUE;

  private Sections(Head likeliest, HeaderScore scorer) {
    this.likeliest = likeliest;
    this.scorer = scorer;
  }

  /** Finds the tables around the likeliest header. */
  public static Sections around(Head likeliest, HeaderScore scorer) throws IOException {
    Sections found = new Sections(likeliest, scorer);
    if (!likeliest.headers().isEmpty()) {
      found.search();
    }
    return found;
  }

  public Table table() {
    return likeliest.table();
  }

  public List<Head> heads() {
    return heads;
  }

  private void search() throws IOException {
    List<String> titles = new ArrayList<>();
    long titleLine = 0;
    long lastFilled = -1;
    long chars = 0;
    List<String> above = List.of();
    try (Table.Cursor cursor = table().open()) {
      for (Row row = cursor.next(); row != null; row = cursor.next()) {
        if (row.line() > likeliest.line() + ROWS_SEARCHED && heads.size() == 1) {
          searchedTo = row.line();
          return;
        }
        int filled = row.filled();
        if (filled == 0 && row.line() != likeliest.line()) {
          continue;
        }
        boolean afterGap = row.line() > lastFilled + 1 || !titles.isEmpty();
        lastFilled = row.line();
        if (isSecondHeaderRow(row)) {
          joinHeaderRows(current().headers(), row);
        } else if (row.line() == likeliest.line() || isHeader(row, afterGap, titles)) {
          begin(row, titles.isEmpty() ? row.line() : titleLine, titles);
          titles = new ArrayList<>();
          if (heads.size() == 1 && sections.size() == 1 && namesPeriods(above)) {
            joinHeaderRows(Head.headersOf(above), row);
          }
        } else {
          above = heads.isEmpty() ? row.texts() : List.of();
          if (heads.isEmpty() || Headings.isHeading(row)) {
            titleLine = titles.isEmpty() ? row.line() : titleLine;
            if (titles.size() < MOST_TITLES) {
              titles.add(Headings.textOf(row));
            }
          } else {
            titles.clear();
          }
          if (!heads.isEmpty()
              && current().sample().size() < Head.SAMPLE_ROWS
              && chars < Head.SAMPLE_CHARS) {
            current().sample().add(row.texts());
            chars += Head.lengthOf(row.texts());
          }
        }
      }
    }
  }

  private Section last() {
    return sections.get(sections.size() - 1);
  }

  private Head current() {
    return heads.get(last().table);
  }

  private boolean isHeader(Row row, boolean afterGap, List<String> titles) {
    if ((!afterGap && hasNumberLikeCell(row)) || row.filled() < 2 || row.fault() != null) {
      return false;
    }
    List<Header> headers = Head.headersOf(row.texts());
    if (headers.stream().anyMatch(h -> !HeaderScore.isPeriod(h) && HeaderScore.isValue(h.text()))) {
      return false;
    }
    // Backups of apps mark each of their tables, whether or not it has anything to do with costs.
    if (!titles.isEmpty() && titles.get(titles.size() - 1).startsWith("##")) {
      return true;
    }
    int score = scorer.applyAsInt(headers);
    boolean dated =
        headers.stream().anyMatch(h -> Field.DATE.isNamedBy(h) || Field.IN_SERVICE.isNamedBy(h));
    boolean periods = headers.stream().filter(HeaderScore::isPeriod).count() > 1;
    boolean byAsset =
        Field.ASSET.isNamedBy(headers.get(0)) && headers.stream().anyMatch(Field.AMOUNT::isNamedBy);
    return (score >= 2 && (dated || (afterGap && byAsset && !heads.isEmpty())))
        || (score >= Head.CONVINCING
            && (afterGap || !periods)
            && Field.ASSET.isNamedBy(headers.get(0)));
  }

  /** A quick test that nearly every row of data passes, and few headers do. */
  private static boolean hasNumberLikeCell(Row row) {
    for (int i = 0; i < row.size(); i++) {
      if (!row.isBlank(i) && Character.isDigit(row.chars()[row.end(i) - 1])) {
        return true;
      }
    }
    return false;
  }

  private void begin(Row row, long titleLine, List<String> titles) {
    if (!heads.isEmpty()) {
      // The titles of this table were taken for rows of the one before.
      List<List<String>> sample = current().sample();
      sample.removeIf(cells -> titles.contains(Headings.textOf(cells)));
    }
    List<Header> headers = Head.headersOf(row.texts());
    int table = heads.stream().map(Head::keys).toList().indexOf(Head.keysOf(headers));
    if (table < 0) {
      if (heads.size() == MOST_TABLES) {
        throw new BadInputException(
            "The file has more than the limit of " + MOST_TABLES + " different tables.");
      }
      table = heads.size();
      heads.add(
          new Head(
              table(), row.line(), titles, headers, scorer.applyAsInt(headers), new ArrayList<>()));
    }
    sections.add(new Section(table, titleLine, row.line(), titles));
  }

  /** Whether the row names the columns below a wide cell, as "Parts, Labour" does below "Cost". */
  private boolean isSecondHeaderRow(Row row) {
    if (heads.isEmpty() || row.line() != current().line() + 1 || row.filled() < 2) {
      return false;
    }
    List<Header> above = current().headers();
    boolean fillsAGap = false;
    for (Header header : Head.headersOf(row.texts())) {
      int column = header.column();
      boolean named = column < above.size() && !above.get(column).text().isEmpty();
      if (!header.text().isEmpty()) {
        boolean belowAKey =
            named
                && (Field.ASSET.isNamedBy(above.get(column))
                    || Field.DATE.isNamedBy(above.get(column)));
        if (belowAKey || (HeaderScore.isValue(header.text()) && !HeaderScore.isPeriod(header))) {
          return false;
        }
        fillsAGap |= !named;
      }
    }
    return fillsAGap;
  }

  /** Whether the cells are years or months that each head a group of columns. */
  private static boolean namesPeriods(List<String> cells) {
    List<Header> filled = Head.headersOf(cells).stream().filter(h -> !h.text().isEmpty()).toList();
    return filled.size() > 1
        && filled.get(0).column() > 0
        && filled.stream().allMatch(h -> Period.parse(h.text()) != null);
  }

  private void joinHeaderRows(List<Header> upper, Row row) {
    Head head = current();
    List<String> names = new ArrayList<>();
    String group = "";
    for (int i = 0; i < Math.max(row.size(), upper.size()); i++) {
      String above = i < upper.size() ? upper.get(i).text() : "";
      group = above.isEmpty() ? group : above;
      names.add(row.isBlank(i) ? above : (row.text(i) + " " + group).strip());
    }
    List<Header> headers = Head.headersOf(names);
    Section section = last();
    heads.set(
        section.table,
        new Head(
            table(),
            row.line(),
            head.titles(),
            headers,
            scorer.applyAsInt(headers),
            head.sample()));
    sections.set(
        sections.size() - 1,
        new Section(section.table, section.titleLine, row.line(), section.titles));
  }

  /** Visits the rows, tells {@code progress} now and then how many are done, and counts them. */
  public long visit(Visitor visitor, LongConsumer progress) throws IOException {
    long count = 0;
    int next = 0;
    int table = -1;
    try (Table.Cursor cursor = table().open()) {
      for (Row row = cursor.next(); row != null; row = cursor.next()) {
        Section coming = next < sections.size() ? sections.get(next) : null;
        if (coming != null && row.line() >= coming.titleLine) {
          if (row.line() >= coming.headerLine) {
            next++;
            table = coming.table;
            visitor.begin(table, coming.titles);
          }
        } else if (table >= 0) {
          if (row.line() >= searchedTo) {
            refuseFurtherHeader(row);
          }
          visitor.row(table, row);
        }
        if (++count % ROWS_BETWEEN_REPORTS == 0) {
          progress.accept(count);
        }
      }
    }
    return count;
  }

  private void refuseFurtherHeader(Row row) {
    if (isHeader(row, false, List.of())
        && !Head.keysOf(Head.headersOf(row.texts())).equals(current().keys())) {
      throw new BadInputException(
          "Line "
              + row.line()
              + " begins a table with other columns, after a very long one; save it as a file of its own.");
    }
  }
}
