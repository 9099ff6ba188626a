package io.tstar.ingest.events;

import static io.tstar.ingest.vocabulary.Field.AGE_AT_PURCHASE;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CLASS;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LINE;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.NAME;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.RECORDS_BEGIN;
import static io.tstar.ingest.vocabulary.Field.SALE_AMOUNT;
import static io.tstar.ingest.vocabulary.Field.SALE_DATE;
import static io.tstar.ingest.vocabulary.Field.START_METER;
import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.MeterUnit;
import io.tstar.ingest.columns.AssetLayout;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Source;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.DateColumn;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a list of assets. */
public final class AssetRows implements DataRows.Visitor {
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

  public AssetRows(Source source, Head head, ReadOptions options, Report report) {
    this.source = source;
    this.options = options;
    this.report = report;
    columns = AssetLayout.columnsOf(head, options, report);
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

  public String read() throws IOException {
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
    MeterUnit unit = text == null ? null : AssetLayout.unitOf(text);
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
