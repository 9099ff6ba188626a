package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.CANCELLED;
import static io.tstar.ingest.vocabulary.Field.DATE;
import static io.tstar.ingest.vocabulary.Field.DAY;
import static io.tstar.ingest.vocabulary.Field.FROM;
import static io.tstar.ingest.vocabulary.Field.MONTH;
import static io.tstar.ingest.vocabulary.Field.YEAR;

import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.vocabulary.DateWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.Period;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the columns that date a row: a day, a span, three columns, or a month or year. */
final class DateColumns {
  private static final Set<String> PERIOD_ENDS =
      Set.of(
          "to",
          "todate",
          "dateto",
          "until",
          "periodend",
          "periodto",
          "periodenddate",
          "coverend",
          "bis",
          "au",
          "hasta");

  private DateColumns() {}

  /** Takes the columns of the date, and says whether they name periods. */
  static boolean take(Columns columns, Sample sample) {
    if (Period.parse(columns.mapping(YEAR)) == null) {
      columns.takeMapped(YEAR);
    }
    List<Header> days = columns.best(DATE);
    boolean dayNumbers = days.stream().allMatch(h -> DAY.isNamedBy(h) && !sample.holdsDates(h));
    if (days.size() == 1
        && !columns.best(MONTH).isEmpty()
        && !columns.best(YEAR).isEmpty()
        && columns.head().values(days.get(0)).stream().allMatch(v -> v.matches("\\d\\d?"))) {
      // Beside a month and a year, "Date" is the day of the month.
      columns.offer(DAY, days);
      dayNumbers = true;
    }
    if (!columns.has(DATE)
        && dayNumbers
        && Stream.of(DAY, MONTH, YEAR)
            .allMatch(f -> columns.has(f) || !columns.best(f).isEmpty())) {
      columns.take(DAY, MONTH, YEAR);
      return false;
    }
    columns.offer(FROM, columns.best(FROM).stream().filter(sample::holdsDates).toList());
    columns.offer(
        DATE,
        days.stream()
            .filter(h -> DATE.firstReleaseRank(h) != Field.UNRANKED || sample.holdsDates(h))
            .toList());
    if (columns.has(FROM)) {
      columns.offer(
          DATE, columns.free(h -> PERIOD_ENDS.contains(h.key()) || h.key().equals("enddate")));
    }
    columns.offer(
        DATE, columns.free(h -> h.suggestsDate() && !h.isBookingDate() && !CANCELLED.isNamedBy(h)));
    columns.offer(
        DATE,
        columns.free(
            h ->
                h.key()
                    .matches(
                        "purchasedate|datepurchased|dateofpurchase|purchased|purchasedon|bought|kaufdatum|datedachat|fechadecompra")));
    columns.offer(DATE, columns.free(Header::suggestsDate));
    if (!columns.has(DATE) && columns.has(FROM) && !columns.isMapped(FROM)) {
      List<Header> only = List.of(columns.header(FROM));
      columns.release(FROM);
      columns.offer(DATE, only);
    }
    if (!columns.has(DATE)) {
      columns.take(MONTH);
      if (!columns.has(MONTH) && hasYearsOfCosts(columns)) {
        columns.take(YEAR);
      }
    }
    Field dating =
        Stream.of(DATE, MONTH, YEAR)
            .filter(columns::has)
            .findFirst()
            .orElseThrow(() -> columns.missing(DATE, ""));
    Header header = columns.header(dating);
    List<String> values = columns.head().values(header);
    boolean namesMonths =
        2
                * values.stream()
                    .filter(
                        v ->
                            !Dates.isDate(v) && (Period.parse(v) != null || DateWords.month(v) > 0))
                    .count()
            > values.size();
    boolean periods =
        dating != DATE || namesMonths || (MONTH.isNamedBy(header) && !columns.has(FROM));
    if (periods
        && dating != YEAR
        && values.stream().noneMatch(v -> Period.parse(v) != null || Dates.isDate(v))) {
      columns.take(YEAR);
      if (!columns.has(YEAR) && PeriodColumns.periodOfTable(columns) == null) {
        throw columns.missing(dating == DATE ? YEAR : DATE, "");
      }
    }
    return periods;
  }

  static boolean hasDays(Columns columns) {
    return columns.isMapped(DATE)
        ? !columns.named(columns.mapping(DATE)).isEmpty()
        : !columns.best(DATE).isEmpty()
            || !columns
                .free(
                    h ->
                        h.suggestsDate()
                            || h.key().equals("purchasedate")
                            || PERIOD_ENDS.contains(h.key()))
                .isEmpty();
  }

  /** Beside a make or a model, "Year" is the model year. */
  static boolean hasYearsOfCosts(Columns columns) {
    return !columns.best(YEAR).isEmpty() && columns.free(h -> h.hasAny("make model")).isEmpty();
  }
}
