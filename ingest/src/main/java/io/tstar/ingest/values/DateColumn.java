package io.tstar.ingest.values;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.values.DateScanner.Spelling;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles the order of day and month from every date in a file, then reads the dates. */
public final class DateColumn {
  private static final DateOrder[] ORDERS = DateOrder.values();

  private final DateScanner scanner;
  private final Set<Spelling> spellings = EnumSet.noneOf(Spelling.class);
  private final Map<DateOrder, Sightings> misfits = new EnumMap<>(DateOrder.class);
  private @Nullable String firstOpen;
  private boolean allDotted = true;
  private DateOrder order = DateOrder.DMY;

  public DateColumn(Table table) {
    scanner = new DateScanner(table.dateNumberOffset());
    for (DateOrder each : ORDERS) {
      misfits.put(each, new Sightings());
    }
  }

  public void survey(Row row, int column) {
    if (row.isBlank(column) || !scanner.scan(row.chars(), row.start(column), row.end(column))) {
      return;
    }
    if (scanner.spelling() != Spelling.NUMBERS) {
      spellings.add(scanner.spelling());
      return;
    }
    boolean dayFirst = scanner.fits(DateOrder.DMY);
    boolean monthFirst = scanner.fits(DateOrder.MDY);
    boolean yearFirst = scanner.fits(DateOrder.YMD);
    spellings.add(Spelling.NUMBERS);
    if (!dayFirst && !monthFirst && !yearFirst) {
      return;
    }
    allDotted &= scanner.isDotted();
    countUnless(dayFirst, DateOrder.DMY, row, column);
    countUnless(monthFirst, DateOrder.MDY, row, column);
    countUnless(yearFirst, DateOrder.YMD, row, column);
    if (firstOpen == null && scanner.isOpen()) {
      firstOpen = Cells.place(row, column);
    }
  }

  private void countUnless(boolean fits, DateOrder candidate, Row row, int column) {
    if (!fits) {
      misfits(candidate).add(row, column);
    }
  }

  private Sightings misfits(DateOrder candidate) {
    return requireNonNull(misfits.get(candidate));
  }

  /** Whether the dates look like 17.05.2023, as where decimal commas are written. */
  public boolean isDotted() {
    return allDotted && spellings.contains(Spelling.NUMBERS);
  }

  public void settle(@Nullable DateOrder given, @Nullable DateOrder inHeader, Report report) {
    if (given != null) {
      order = given;
    } else if (inHeader != null && !misfits(inHeader).any()) {
      order = inHeader;
    } else {
      order = likeliest();
    }
    if (given != null && misfits(order).any() && order != DateOrder.YMD) {
      report.note(misfits(order).first() + " is not " + words(order) + "; check --date-order.");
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
    Arrays.sort(ranked, (a, b) -> Long.compare(misfits(a).count(), misfits(b).count()));
    Sightings best = misfits(ranked[0]);
    Sightings second = misfits(ranked[1]);
    if (best.any() && !Cells.outweighs(second.count(), best.count(), firstOpen != null)) {
      throw new BadInputException(
          "The dates are in more than one order, as "
              + second.first()
              + " and "
              + best.first()
              + " show; mend them, or choose with --date-order dmy or --date-order mdy.");
    }
    // Dates with dots are day first wherever they are written, and the sort keeps that order first.
    if (!second.any() && firstOpen != null && !allDotted) {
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
  public @Nullable LocalDate read(Row row, int column, Field field) {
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
