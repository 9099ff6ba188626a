package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.LIFE_TOTAL;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.YEAR;
import static java.util.Objects.requireNonNull;

import io.tstar.ingest.tables.HeaderScore;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.ingest.vocabulary.Period;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that has one for each year or month, or a total for an asset's life. */
public final class PeriodColumns {
  /** What a column's numbers are. */
  public enum Measure {
    COST,
    /** The distance or hours run within the period. */
    USE,
    /** The meter at the period's end. */
    READING
  }

  /**
   * One such column.
   *
   * @param period null for a life so far, or where each row has the year
   * @param partOfYear the month or quarter, in an arbitrary year, where each row has the year
   * @param kind the category that the header names, or ""
   */
  public record Column(
      Header header,
      Measure measure,
      @Nullable Period period,
      @Nullable Period partOfYear,
      String kind) {
    public boolean isLifetime() {
      return period == null && partOfYear == null;
    }
  }

  private static final Pattern LIFETIME =
      Pattern.compile(
          "\\b(cumulative|life ?time|life to date|life|ltd|to date|since new|since purchase|kumuliert|cumul|acumulado)\\b");
  private static final Pattern YEAR_IN_TEXT = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
  private static final int ANY_YEAR = 2000;

  private PeriodColumns() {}

  /** Whether any header names a period and something that tstar books. */
  public static boolean areIn(Columns columns) {
    return !columns.mapping(LIFE_TOTAL).isEmpty()
        || !columns.free(h -> columnOf(h, ANY_YEAR) != null).isEmpty()
        || !ofTheWholeTable(columns).isEmpty();
  }

  /** The costs of a table with no dates at all, whose sheet is called "2024" or "March 2024". */
  private static List<Column> ofTheWholeTable(Columns columns) {
    Period period = periodOfTable(columns);
    if (period == null
        || columns.isMapped(Field.DATE)
        || columns.hasAnyOf(
            Field.DATE, Field.MONTH, YEAR, Field.IN_SERVICE, Field.PRICE, Field.SALE_DATE)) {
      return List.of();
    }
    Sample sample = new Sample(columns.head());
    if (!columns
        .free(
            h ->
                h.suggestsDate()
                    || (sample.holdsDates(h) && !sample.isNumeric(h))
                    || columnOf(h, ANY_YEAR) != null)
        .isEmpty()) {
      return List.of();
    }
    return columns.free(sample::isNumeric).stream()
        .map(h -> measuring(h, String.join(" ", h.words()), period))
        .filter(
            column ->
                column != null && column.measure == Measure.COST && !column.header.text().isEmpty())
        .map(Objects::requireNonNull)
        .toList();
  }

  /** The period that --map year=2024, the sheet's name or a title such as "Costs 2024" gives. */
  public static @Nullable Period periodOfTable(Columns columns) {
    return Stream.concat(
            Stream.of(columns.mapping(YEAR), columns.head().table().sheet()),
            columns.head().titles().stream())
        .map(text -> Period.find(text, 0))
        .filter(Objects::nonNull)
        .filter(
            named ->
                named.rest().isEmpty()
                    || MoneyRole.of(Header.of(0, named.rest())) == MoneyRole.PIECE
                    || MoneyRole.of(Header.of(0, named.rest())) == MoneyRole.TOTAL)
        .map(Period.Named::period)
        .findFirst()
        .orElse(null);
  }

  /** Finds and takes the columns. The year in the name of a list of assets dates no costs. */
  static List<Column> take(Columns columns, Sample sample, boolean ofCosts) {
    List<Column> found = new ArrayList<>(ofCosts ? ofTheWholeTable(columns) : List.of());
    columns.takeMapped(LIFE_TOTAL);
    if (columns.has(LIFE_TOTAL)) {
      found.add(new Column(columns.header(LIFE_TOTAL), Measure.COST, null, null, ""));
    }
    for (Header header :
        columns.free(h -> sample.mayBeNumeric(h) && columnOf(h, ANY_YEAR) != null)) {
      Column column = columnOf(header, 0);
      found.add(column != null ? column : withYear(header, columns));
    }
    List<Column> used = new ArrayList<>();
    for (Column column : found) {
      if (found.stream().anyMatch(other -> isSumOf(column, other))) {
        columns.bar(column.header, "a sum of other columns");
      } else {
        used.add(column);
        columns.use(column.header, column.measure == Measure.COST ? AMOUNT : METER);
      }
    }
    return used;
  }

  /** A year beside its months, or a year's total beside that year's fuel and repairs. */
  private static boolean isSumOf(Column column, Column other) {
    if (column.measure != Measure.COST
        || other.measure != Measure.COST
        || column.isLifetime() != other.isLifetime()) {
      return false;
    }
    boolean finerKind = column.kind.isEmpty() && !other.kind.isEmpty();
    if (encloses(column.period, other.period) || encloses(column.partOfYear, other.partOfYear)) {
      return finerKind || column.kind.equals(other.kind);
    }
    return finerKind
        && Objects.equals(column.period, other.period)
        && Objects.equals(column.partOfYear, other.partOfYear);
  }

  private static boolean encloses(@Nullable Period outer, @Nullable Period inner) {
    return outer != null && inner != null && outer.encloses(inner);
  }

  /**
   * A month or quarter with no year takes it from a column, from --map, or from a title or the
   * sheet's name.
   */
  private static Column withYear(Header header, Columns columns) {
    String mapping = columns.mapping(YEAR);
    boolean given = YEAR_IN_TEXT.matcher(mapping).matches();
    if (!given) {
      columns.takeMapped(YEAR);
      columns.take(YEAR);
    }
    if (columns.has(YEAR)) {
      Column column = requireNonNull(columnOf(header, ANY_YEAR));
      return new Column(header, column.measure, null, column.period, column.kind);
    }
    String titles =
        given
            ? mapping
            : String.join(" ", columns.head().titles()) + " " + columns.head().table().sheet();
    List<String> years =
        YEAR_IN_TEXT.matcher(titles).results().map(match -> match.group()).distinct().toList();
    Column column = years.size() == 1 ? columnOf(header, Integer.parseInt(years.get(0))) : null;
    if (column == null) {
      throw new BadInputException(
          "The column " + header.quoted() + " names no year; give it as in --map year=2024.");
    }
    return column;
  }

  private static @Nullable Column columnOf(Header header, int givenYear) {
    Period.Named named = Period.find(HeaderScore.asMonth(header.text()), givenYear);
    String words = String.join(" ", header.words());
    String rest = named != null ? named.rest() : LIFETIME.matcher(words).replaceAll("").strip();
    if (named == null
        && (rest.equals(words) || rest.isEmpty() || header.hasAny("year expected useful"))) {
      return null;
    }
    return measuring(header, rest, named == null ? null : named.period());
  }

  /** The column, if the words beside its period name a cost, a use or a reading. */
  private static @Nullable Column measuring(Header header, String rest, @Nullable Period period) {
    Header what = Header.of(header.column(), rest);
    MoneyRole role = MoneyRole.of(what);
    if (rest.matches("(actuals?|ist)?")
        || role == MoneyRole.TOTAL
        || (role == MoneyRole.PIECE && !what.hasAny("price value"))) {
      boolean kindless = MoneyRole.kindOf(what).isEmpty();
      String category = MoneyRole.isPartOfABill(what) ? rest : MoneyRole.categoryOf(what);
      return new Column(
          header, Measure.COST, period, null, kindless || category == null ? "" : category);
    }
    if (CellWords.meterUnit(rest) != null || rest.matches("mileage|distance( \\w+)?|\\w+ driven")) {
      return new Column(header, period == null ? Measure.READING : Measure.USE, period, null, "");
    }
    return METER.isNamedBy(what) ? new Column(header, Measure.READING, period, null, "") : null;
  }
}
