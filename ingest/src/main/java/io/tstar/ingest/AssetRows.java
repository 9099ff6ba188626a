package io.tstar.ingest;

import static io.tstar.ingest.Field.AGE_AT_PURCHASE;
import static io.tstar.ingest.Field.AMOUNT;
import static io.tstar.ingest.Field.ASSET;
import static io.tstar.ingest.Field.CLASS;
import static io.tstar.ingest.Field.CURRENCY;
import static io.tstar.ingest.Field.DATE;
import static io.tstar.ingest.Field.IN_SERVICE;
import static io.tstar.ingest.Field.LINE;
import static io.tstar.ingest.Field.METER_UNIT;
import static io.tstar.ingest.Field.NAME;
import static io.tstar.ingest.Field.PRICE;
import static io.tstar.ingest.Field.RECORDS_BEGIN;
import static io.tstar.ingest.Field.SALE_AMOUNT;
import static io.tstar.ingest.Field.SALE_DATE;
import static io.tstar.ingest.Field.START_METER;
import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.MeterUnit;
import io.tstar.ingest.NumberColumn.Kind;
import io.tstar.ingest.table.Row;
import io.tstar.ingest.table.Source;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a list of assets. */
final class AssetRows implements DataRows.Visitor {
  private static final Field[] FIELDS = {
    ASSET,
    IN_SERVICE,
    PRICE,
    CLASS,
    NAME,
    CURRENCY,
    START_METER,
    RECORDS_BEGIN,
    AGE_AT_PURCHASE,
    LINE,
    SALE_DATE,
    SALE_AMOUNT,
    METER_UNIT
  };
  private static final List<Field> DATES = List.of(IN_SERVICE, RECORDS_BEGIN, SALE_DATE);

  private final Source source;
  private final ReadOptions options;
  private final Report report;
  private final Columns columns;
  private final DateColumn dates;
  private final Map<Field, NumberColumn> numbers = new EnumMap<>(Field.class);
  private final Spellings classes = new Spellings();
  private final Tally assetsSeen = new Tally();
  private final Tally rowsSeen = new Tally();

  AssetRows(Source source, Head head, ReadOptions options, Report report) {
    this.source = source;
    this.options = options;
    this.report = report;
    columns = new Columns(head, options);
    findColumns();
    dates = new DateColumn(head.table());
    for (Field field : List.of(PRICE, SALE_AMOUNT, START_METER, AGE_AT_PURCHASE)) {
      if (columns.has(field)) {
        Kind kind =
            field == START_METER
                ? Kind.READING
                : field == AGE_AT_PURCHASE ? Kind.QUANTITY : Kind.PRICE;
        numbers.put(field, new NumberColumn(columns.header(field), kind));
      }
    }
  }

  /** Whether the columns are those of a list of assets, and not of costs or readings. */
  static boolean recognises(Head head, ReadOptions options) {
    Columns columns = new Columns(head, options);
    if (columns.isMapped(DATE) && !columns.named(columns.mapping(DATE)).isEmpty()) {
      return false;
    }
    List<Header> began =
        columns.isMapped(IN_SERVICE) ? columns.named(columns.mapping(IN_SERVICE)) : List.of();
    began = began.isEmpty() ? columns.best(IN_SERVICE) : began;
    boolean dated = !columns.best(DATE).isEmpty();
    boolean priced = !columns.best(PRICE).isEmpty();
    boolean costed = !columns.best(AMOUNT).isEmpty();
    if (began.isEmpty()) {
      boolean described = priced || !columns.best(CLASS).isEmpty();
      return described
          && !dated
          && !costed
          && columns.free(Header::suggestsDate).isEmpty()
          && namesEachOnce(columns);
    }
    // "Purchase date" is also what some fuel logs call the day of a fill.
    return !dated
        && (IN_SERVICE.rank(began.get(0)) == 0
            || (columns.best(Field.QUANTITY).isEmpty() && (!costed || namesEachOnce(columns))));
  }

  private static boolean namesEachOnce(Columns columns) {
    List<Header> assets = columns.best(ASSET);
    List<String> names = assets.isEmpty() ? List.of() : columns.head().values(assets.get(0));
    return !assets.isEmpty() && new HashSet<>(names).size() == names.size();
  }

  private void findColumns() {
    for (Field shared : List.of(ASSET, CURRENCY)) {
      // One --map serves every file of a command, and these two may be meant for the costs.
      if (columns.named(columns.mapping(shared)).isEmpty()) {
        columns.unmap(shared);
      }
    }
    columns.takeMapped(FIELDS);
    // Where no column is called an asset, the list's own id or name is what the costs go by.
    List<Header> named = columns.best(ASSET);
    List<Header> own = columns.free(h -> h.key().equals("id"));
    own = own.isEmpty() ? columns.free(h -> NAME.rank(h) == 0) : own;
    boolean weak = named.isEmpty() || named.get(0).key().equals("vin") || isUnits(named.get(0));
    columns.offer(ASSET, weak && !own.isEmpty() ? own : named);
    if (!columns.has(ASSET)) {
      throw columns.missing(ASSET, "");
    }
    columns.offer(
        METER_UNIT,
        columns.best(METER_UNIT).stream()
            .filter(h -> METER_UNIT.rank(h) == 0 || isUnits(h))
            .toList());
    columns.take(Arrays.copyOf(FIELDS, FIELDS.length - 1));
    if (!columns.has(IN_SERVICE) && !columns.best(DATE).isEmpty() && !columns.has(PRICE)) {
      throw new BadInputException(
          "The columns "
              + columns.head().listed()
              + " look like costs; if it lists assets, name their columns with --map in_service=COLUMN.");
    }
    columns.offer(IN_SERVICE, columns.best(DATE));
    columns.offer(PRICE, columns.best(AMOUNT));
    for (Field needed : List.of(IN_SERVICE, PRICE)) {
      if (!columns.has(needed)) {
        report.note(
            "No column is known as "
                + needed.label()
                + "; name it with --map "
                + needed.label()
                + "=COLUMN.");
      }
    }
    columns.describeIn(report);
  }

  private boolean isUnits(Header header) {
    List<String> values = columns.head().values(header);
    return !values.isEmpty() && unitOf(values.get(0)) != null;
  }

  private static @Nullable MeterUnit unitOf(String text) {
    return switch (Categories.fold(text)) {
      case "km", "kms", "kilometer", "kilometers", "kilometre", "kilometres", "kilometros" ->
          MeterUnit.KM;
      case "mi", "mile", "miles", "meilen", "millas" -> MeterUnit.MI;
      case "h", "hr", "hrs", "hour", "hours", "engine hours", "std", "stunden", "heures", "horas" ->
          MeterUnit.H;
      default -> null;
    };
  }

  String read() throws IOException {
    DataRows rows = new DataRows(columns, IN_SERVICE);
    long count = rows.visit(this::survey, done -> Tally.requireRoom(2 * done, done));
    DateOrder inHeader = columns.has(IN_SERVICE) ? columns.header(IN_SERVICE).dateOrder() : null;
    dates.settle(options.dateOrder(), inHeader, report);
    NumberColumn.settle(
        List.copyOf(numbers.values()), options, columns.head().table(), dates, report);
    rows.visit(this, done -> report.progress((double) done / count));
    return "assets";
  }

  private void survey(Row row) {
    Cells.requireLegible(
        source, row, columns.of(ASSET), columns.of(CLASS), columns.of(NAME), columns.of(LINE));
    String assetClass = text(row, CLASS);
    if (assetClass != null && classes.add(assetClass) != null) {
      report.convention("a class spelt in several ways takes its commonest spelling");
    }
    for (Field field : DATES) {
      dates.survey(row, columns.of(field));
    }
    for (NumberColumn column : numbers.values()) {
      column.survey(row);
    }
  }

  @Override
  public void data(Row row) {
    try {
      take(row);
    } catch (BadInputException e) {
      report.reject(row.line(), e);
    }
  }

  @Override
  public void faulty(Row row, String reason) {
    report.reject(row.line(), reason);
  }

  @Override
  public void skipped(Row row) {
    report.skip(row.line());
  }

  private void take(Row row) {
    String asset = row.text(columns.of(ASSET));
    BigDecimal price = number(row, PRICE);
    if (asset.isEmpty() && price != null && report.isTotal(price)) {
      report.skip(row.line());
      return;
    }
    if (asset.isEmpty()) {
      throw Cells.missing(ASSET);
    }
    String assetClass = text(row, CLASS);
    Registered registered =
        new Registered(
            asset,
            date(row, IN_SERVICE),
            price,
            assetClass == null ? null : classes.commonest(assetClass),
            text(row, NAME),
            currency(row, price != null),
            unit(row),
            measure(row, START_METER),
            date(row, RECORDS_BEGIN),
            measure(row, AGE_AT_PURCHASE),
            text(row, LINE));
    registered.requireNotFuture(options.today());
    Retired retired = sale(row, asset);
    boolean newRow = rowsSeen.add(RowIds.hash(String.join("\n", row.texts()))) == 1;
    if (assetsSeen.add(RowIds.hash(asset)) > 1 && newRow) {
      throw new BadInputException(
          "The asset " + BadInputException.quote(asset) + " is listed above with other details.");
    }
    if (!newRow) {
      report.skip(row.line());
      return;
    }
    report.send(registered, row.line());
    if (retired != null) {
      report.send(retired, row.line());
    }
    report.take(registered.inService(), price);
  }

  private @Nullable Retired sale(Row row, String asset) {
    LocalDate date = date(row, SALE_DATE);
    BigDecimal amount = number(row, SALE_AMOUNT);
    if (date == null) {
      if (amount != null && amount.signum() != 0) {
        report.note("An asset with a sale amount and no sale date stays in service.");
      }
      return null;
    }
    Retired retired = new Retired(asset, date, amount);
    retired.requireNotFuture(options.today());
    return retired;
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
    MeterUnit unit = text == null ? null : unitOf(text);
    if (text != null && unit == null) {
      throw new BadInputException(
          "meter_unit must be km, mi or h, not " + BadInputException.quote(text) + ".");
    }
    return unit;
  }

  private @Nullable String text(Row row, Field field) {
    return Cells.text(row, columns.of(field));
  }

  private @Nullable LocalDate date(Row row, Field field) {
    return dates.read(row, Cells.optional(row, columns.of(field)), field);
  }

  private @Nullable BigDecimal number(Row row, Field field) {
    NumberColumn column = numbers.get(field);
    return column == null ? null : column.read(row, field);
  }

  private @Nullable Double measure(Row row, Field field) {
    BigDecimal number = number(row, field);
    return number == null ? null : number.doubleValue();
  }
}
