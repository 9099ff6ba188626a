package io.tstar.ingest;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.DateScanner.Spelling;
import io.tstar.ingest.table.Row;
import io.tstar.ingest.table.Table;
import io.tstar.input.BadInputException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles the order of day and month from every date in a file, then reads the dates. */
final class DateColumn {
  private static final DateOrder[] ORDERS = DateOrder.values();

  private final DateScanner scanner;
  private final Set<Spelling> spellings = EnumSet.noneOf(Spelling.class);
  private final long[] misfits = new long[ORDERS.length];
  private final String[] firstMisfit = new String[ORDERS.length];
  private @Nullable String firstOpen;
  private boolean allDotted = true;
  private DateOrder order = DateOrder.DMY;

  DateColumn(Table table) {
    scanner = new DateScanner(table.dateNumberOffset());
  }

  void survey(Row row, int column) {
    if (row.isBlank(column) || !scanner.scan(row.chars(), row.start(column), row.end(column))) {
      return;
    }
    if (scanner.spelling() != Spelling.NUMBERS) {
      spellings.add(scanner.spelling());
      return;
    }
    int fitting = 0;
    for (DateOrder candidate : ORDERS) {
      fitting |= scanner.fits(candidate) ? 1 << candidate.ordinal() : 0;
    }
    if (fitting == 0 && scanner.date(DateOrder.YMD) == null) {
      return;
    }
    spellings.add(Spelling.NUMBERS);
    allDotted &= scanner.isDotted();
    for (int i = 0; i < ORDERS.length && fitting != 0; i++) {
      if ((fitting & 1 << i) == 0 && misfits[i]++ == 0) {
        firstMisfit[i] = Cells.place(row, column);
      }
    }
    if (firstOpen == null && scanner.isOpen()) {
      firstOpen = Cells.place(row, column);
    }
  }

  /** Whether the dates look like 17.05.2023, as where decimal commas are written. */
  boolean isDotted() {
    return allDotted && spellings.contains(Spelling.NUMBERS);
  }

  void settle(@Nullable DateOrder given, @Nullable DateOrder inHeader, Report report) {
    if (given != null) {
      order = given;
    } else if (inHeader != null && misfits[inHeader.ordinal()] == 0) {
      order = inHeader;
    } else {
      order = likeliest();
    }
    if (given != null && misfits[order.ordinal()] > 0 && order != DateOrder.YMD) {
      report.note(
          firstMisfit[order.ordinal()] + " is not " + words(order) + "; check --date-order.");
    }
    for (Spelling spelling : spellings) {
      report.convention(
          switch (spelling) {
            case YEAR_FIRST -> "dates year first";
            case MONTH_NAME -> "dates with month names";
            case SPREADSHEET_NUMBER -> "dates as spreadsheet numbers";
            case UNIX_TIME -> "dates as Unix times, in UTC";
            case NUMBERS -> "dates " + words(order);
          });
    }
  }

  private DateOrder likeliest() {
    DateOrder[] ranked = ORDERS.clone();
    Arrays.sort(ranked, (a, b) -> Long.compare(misfits[a.ordinal()], misfits[b.ordinal()]));
    int best = ranked[0].ordinal();
    int second = ranked[1].ordinal();
    if (misfits[best] > 0 && !Cells.outweighs(misfits[second], misfits[best], firstOpen != null)) {
      throw new BadInputException(
          "The dates are in more than one order, as "
              + firstMisfit[second]
              + " and "
              + firstMisfit[best]
              + " show; mend them, or choose with --date-order dmy or --date-order mdy.");
    }
    // Dates with dots are day first wherever they are written, and the sort keeps that order first.
    if (misfits[second] == 0 && firstOpen != null && !allDotted) {
      throw new BadInputException(
          "The date "
              + firstOpen
              + " could be "
              + words(ranked[0])
              + " or "
              + words(ranked[1])
              + "; choose with --date-order "
              + ranked[0].name().toLowerCase(Locale.ROOT)
              + " or --date-order "
              + ranked[1].name().toLowerCase(Locale.ROOT)
              + ".");
    }
    return ranked[0];
  }

  private static String words(DateOrder order) {
    return switch (order) {
      case DMY -> "day first";
      case MDY -> "month first";
      case YMD -> "year first";
    };
  }

  /** The date, or null for a blank cell. Any other cell is refused. */
  @Nullable LocalDate read(Row row, int column, Field field) {
    if (row.isBlank(column)) {
      return null;
    }
    boolean shaped = scanner.scan(row.chars(), row.start(column), row.end(column));
    LocalDate date = shaped ? scanner.date(order) : null;
    if (date == null) {
      String how =
          shaped && scanner.spelling() == Spelling.NUMBERS ? " when read " + words(order) : "";
      throw new BadInputException(
          field.label() + " " + quote(row.text(column)) + " is not a real date" + how + ".");
    }
    return date;
  }
}
