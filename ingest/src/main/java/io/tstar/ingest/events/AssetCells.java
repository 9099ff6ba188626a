package io.tstar.ingest.events;

import static io.tstar.ingest.vocabulary.Field.AGE_AT_PURCHASE;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CLASS;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LINE;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.MODEL_YEAR;
import static io.tstar.ingest.vocabulary.Field.NAME;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.RECORDS_BEGIN;
import static io.tstar.ingest.vocabulary.Field.SALE_AMOUNT;
import static io.tstar.ingest.vocabulary.Field.SALE_DATE;
import static io.tstar.ingest.vocabulary.Field.START_METER;
import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.MeterUnit;
import io.tstar.ingest.columns.AssetLayout;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.DateColumn;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what one row of a list says of its asset: the registration and the sale. */
final class AssetCells {
  private static final List<Field> DATES = List.of(IN_SERVICE, RECORDS_BEGIN, SALE_DATE);
  private static final int YEARS_PLANNED_AHEAD = 10;
  private static final int EARLIEST_MODEL_YEAR = 1930;
  private static final Pattern SOLD =
      Pattern.compile("(?i)sold|disposed|retired|scrapped|written.off|verkauft|vendu|vendido");

  private final Run run;
  private final Report report;
  private final AssetLayout layout;
  private final Columns columns;
  private final List<Header> statuses;
  private final DateColumn dates;
  private final Map<Field, NumberColumn> numbers = new EnumMap<>(Field.class);
  private final Spellings classes = new Spellings();

  AssetCells(AssetLayout layout, Run run) {
    this.layout = layout;
    this.run = run;
    report = run.report();
    columns = layout.columns();
    statuses = columns.free(header -> header.key().endsWith("status"));
    dates = new DateColumn(columns.head().table());
    addNumbers(PRICE, Kind.PRICE);
    addNumbers(SALE_AMOUNT, Kind.PRICE);
    addNumbers(START_METER, Kind.READING);
    addNumbers(AGE_AT_PURCHASE, Kind.QUANTITY);
  }

  private void addNumbers(Field field, Kind kind) {
    if (columns.has(field)) {
      numbers.put(field, new NumberColumn(columns.header(field), kind));
    }
  }

  void survey(Row row) {
    Cells.requireLegible(
        run.source(),
        row,
        columns.of(ASSET),
        columns.of(CLASS),
        columns.of(NAME),
        columns.of(LINE));
    String assetClass = text(row, CLASS);
    if (assetClass != null && classes.add(assetClass) != null) {
      report.convention("a class spelt in several ways takes its commonest spelling");
    }
    for (Field field : DATES) {
      dates.survey(row, dateColumn(row, field));
    }
    numbers.values().forEach(column -> column.survey(row));
  }

  /** Settles how dates and numbers are written. The list's columns of costs share the verdict. */
  void settle(List<NumberColumn> costs) {
    DateOrder inHeader =
        DATES.stream()
            .filter(columns::has)
            .map(field -> columns.header(field).dateOrder())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    dates.settle(run.options().dateOrder(), inHeader, report);
    NumberColumn.settle(
        Stream.concat(numbers.values().stream(), costs.stream()).toList(),
        run.options(),
        columns.head().table(),
        dates,
        report);
  }

  Registered registration(
      Row row, String id, @Nullable LocalDate inService, @Nullable BigDecimal price) {
    String assetClass = text(row, CLASS);
    MeterUnit unit = unit(row);
    Registered registered =
        new Registered(
            id,
            inService,
            price,
            assetClass == null ? null : classes.commonest(assetClass),
            text(row, NAME),
            currency(row, price != null),
            unit,
            startMeter(row, unit),
            date(row, RECORDS_BEGIN),
            measure(row, AGE_AT_PURCHASE),
            text(row, LINE));
    registered.requireNotFuture(run.options().today());
    return registered;
  }

  @Nullable Integer modelYear(Row row) {
    String text = RowDates.whole(row, columns.of(MODEL_YEAR));
    int year =
        text.length() == 4 && text.chars().allMatch(c -> c >= '0' && c <= '9')
            ? Integer.parseInt(text)
            : 0;
    return year >= EARLIEST_MODEL_YEAR && year <= run.options().today().getYear() + 1 ? year : null;
  }

  @Nullable Retired sale(Row row, String asset, @Nullable LocalDate date) {
    BigDecimal amount = number(row, SALE_AMOUNT);
    if (date == null) {
      if (amount != null && amount.signum() != 0) {
        report.note("An asset with a sale amount and no sale date stays in service.");
      } else if (statuses.stream().anyMatch(status -> saysSold(row, status))) {
        report.remark("Kept in service {} marked as sold, for want of a sale date", row.line());
      }
      return null;
    }
    Retired retired = new Retired(asset, date, amount);
    retired.requireNotFuture(run.options().today());
    return retired;
  }

  private static boolean saysSold(Row row, Header status) {
    return !row.isBlank(status.column()) && SOLD.matcher(row.text(status.column())).lookingAt();
  }

  private @Nullable String currency(Row row, boolean priced) {
    String written = text(row, CURRENCY);
    if (written != null) {
      return Cells.currency(written);
    }
    return priced ? requireNonNull(numbers.get(PRICE)).currency() : null;
  }

  private @Nullable MeterUnit unit(Row row) {
    String text = text(row, METER_UNIT);
    if (text == null) {
      NumberColumn start = numbers.get(START_METER);
      MeterUnit written = start != null && start.tryRead(row) != null ? start.meterUnit() : null;
      return written != null ? written : layout.unitInHeader();
    }
    MeterUnit unit = CellWords.meterUnit(text);
    if (unit == null) {
      throw new BadInputException("meter_unit must be km, mi or h, not " + quote(text) + ".");
    }
    return unit;
  }

  private @Nullable Double startMeter(Row row, @Nullable MeterUnit unit) {
    Double start = measure(row, START_METER);
    MeterUnit written = start == null ? null : requireNonNull(numbers.get(START_METER)).meterUnit();
    boolean distances =
        written != null && unit != null && written != MeterUnit.H && unit != MeterUnit.H;
    return start != null && written != null && unit != null && distances && written != unit
        ? Double.valueOf(MeterUnits.converted(start, written, unit))
        : start;
  }

  private @Nullable String text(Row row, Field field) {
    return Cells.text(row, columns.of(field));
  }

  /** The column, or -1 if the cell says that there is no date. */
  private int dateColumn(Row row, Field field) {
    int column = Cells.optional(row, columns.of(field));
    return column >= 0 && Dates.isPlaceholder(row.text(column)) ? -1 : column;
  }

  @Nullable LocalDate date(Row row, Field field) {
    LocalDate date = dates.read(row, dateColumn(row, field), field);
    // In an inventory, 01-Jan-46 is an old fire engine and not a purchase to come.
    boolean lastCentury =
        date != null
            && field == IN_SERVICE
            && date.getYear() > run.options().today().getYear() + YEARS_PLANNED_AHEAD
            && row.text(columns.of(field)).matches("(\\D*\\d{1,2}\\b)+\\D*");
    return date != null && lastCentury ? date.minusYears(100) : date;
  }

  @Nullable BigDecimal number(Row row, Field field) {
    NumberColumn column = numbers.get(field);
    return column == null ? null : column.read(row, field);
  }

  private @Nullable Double measure(Row row, Field field) {
    BigDecimal number = number(row, field);
    return number == null ? null : number.doubleValue();
  }
}
