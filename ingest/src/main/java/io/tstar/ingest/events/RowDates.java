package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.columns.PeriodColumns;
import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.DateColumn;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Period;
import io.tstar.input.BadInputException;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a row's day, or its span: from one column, from three, or as a month or a year. */
final class RowDates {
  private final DateColumn dates;
  private final Columns columns;
  private final boolean byPeriod;
  private final int date;
  private final int from;
  private final int day;
  private final int month;
  private final int year;
  private final int anchor;
  private final @Nullable Integer yearOfTable;
  private @Nullable LocalDate first;
  private @Nullable Period above;
  private boolean enclosing;

  RowDates(CostLayout layout) {
    columns = layout.columns();
    dates = new DateColumn(columns.head().table());
    byPeriod = layout.isDatedByPeriod();
    date = columns.of(Field.DATE);
    from = columns.of(Field.FROM);
    day = columns.of(Field.DAY);
    month = columns.of(Field.MONTH);
    year = columns.of(Field.YEAR);
    Period ofTable = PeriodColumns.periodOfTable(columns);
    // The months of a year such as 2023/24 could lie in either.
    yearOfTable =
        ofTable == null || ofTable.first().getYear() != ofTable.last().getYear()
            ? null
            : ofTable.first().getYear();
    anchor =
        layout.periodColumns().isEmpty()
            ? IntStream.of(date, day, month, year).filter(c -> c >= 0).findFirst().orElse(-1)
            : -1;
  }

  /** The column that a dated row has filled, or -1. */
  int anchor() {
    return anchor;
  }

  int[] columns() {
    return new int[] {date, from, day, month, year};
  }

  DateColumn conventions() {
    return dates;
  }

  void survey(Row row) {
    dates.survey(row, byPeriod ? anchor : date);
    dates.survey(row, from);
  }

  void settle(ReadOptions options, Report report) {
    dates.settle(
        options.dateOrder(), date < 0 ? null : columns.header(Field.DATE).dateOrder(), report);
    if (byPeriod) {
      report.convention("each amount is spread over its month, quarter or year");
    }
  }

  /** The row's day, or the last day of its period. */
  LocalDate read(Row row) {
    if (row.isBlank(anchor)) {
      throw Cells.missing(Field.DATE);
    }
    if (byPeriod) {
      Period period = period(row);
      enclosing = above != null && period.encloses(above);
      above = period;
      first = period.first();
      return period.last();
    }
    first =
        from < 0 || Dates.isPlaceholder(row.text(from))
            ? null
            : dates.read(row, Cells.optional(row, from), Field.FROM);
    return date >= 0 ? requireNonNull(dates.read(row, date, Field.DATE)) : fromThreeColumns(row);
  }

  /** The first day of the span of the row last read, or null. */
  @Nullable LocalDate first() {
    return first;
  }

  /** Whether the row last read is of a year or quarter, and the one before of a part of it. */
  boolean enclosesTheRowAbove() {
    return enclosing;
  }

  private Period period(Row row) {
    String text = whole(row, anchor);
    if (Dates.isDate(text)) {
      // A spreadsheet shows "Jan-24" and stores a day.
      LocalDate stored = requireNonNull(dates.read(row, anchor, Field.DATE));
      return Period.ofMonths(stored.getYear(), stored.getMonthValue(), 1);
    }
    if (anchor != year && (year >= 0 || (yearOfTable != null && Period.parse(text) == null))) {
      boolean quarter =
          columns.head().headers().get(anchor).hasAny("quarter quartal trimestre")
              && text.matches("\\d");
      text = (quarter ? "Q" : "") + text + " " + (year >= 0 ? whole(row, year) : yearOfTable);
    }
    Period period = Period.parse(text);
    if (period == null) {
      throw new BadInputException("date " + quote(text) + " is not a month, a quarter or a year.");
    }
    return period;
  }

  private LocalDate fromThreeColumns(Row row) {
    String text = whole(row, day) + "/" + whole(row, month) + "/" + whole(row, year);
    LocalDate read = whole(row, day).length() > 2 ? null : Dates.parse(text, DateOrder.DMY);
    if (read == null) {
      throw new BadInputException("day, month and year " + quote(text) + " are not a real date.");
    }
    return read;
  }

  /** Data tools write 2024 as "2024.0". */
  static String whole(Row row, int column) {
    String text = row.text(column);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
