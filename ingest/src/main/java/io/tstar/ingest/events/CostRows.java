package io.tstar.ingest.events;

import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.EventReader;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.events.RowKeys.Asset;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Source;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.DateColumn;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of costs or readings: one pass to settle its conventions, then one for the events.
 */
public final class CostRows {
  private static final double SURVEY_SHARE = 0.3;
  private static final Set<String> YES =
      Set.of("true", "yes", "y", "1", "x", "ja", "oui", "si", "wahr", "vrai");

  private final Source source;
  private final ReadOptions options;
  private final Report report;
  private final CostLayout layout;
  private final Columns columns;
  private final int assetColumn;
  private final int dateColumn;
  private final int fromColumn;
  private final int idColumn;
  private final int currencyColumn;
  private final int volumeColumn;
  private final int[] textColumns;
  private final boolean fuelCard;
  private final CellCache<Optional<String>> currencies =
      new CellCache<>(text -> Optional.ofNullable(Cells.currency(text)));
  private final RowKeys keys;
  private final DateColumn dates;
  private final CostAmounts amounts;
  private final @Nullable NumberColumn meters;
  private final List<NumberColumn> numbers;
  private final CategoryColumn categories;
  private final Invoices invoices;
  private final RowIds rowIds = new RowIds();
  private boolean readingsOnly;

  public CostRows(Source source, Head head, ReadOptions options, Report report) {
    this.source = source;
    this.options = options;
    this.report = report;
    layout = new CostLayout(head, options);
    columns = layout.columns();
    assetColumn = columns.of(Field.ASSET);
    dateColumn = columns.of(Field.DATE);
    fromColumn = columns.of(Field.FROM);
    idColumn = columns.of(Field.ID);
    currencyColumn = columns.of(Field.CURRENCY);
    boolean volume = columns.has(Field.QUANTITY) && columns.header(Field.QUANTITY).isVolume();
    volumeColumn = volume ? columns.of(Field.QUANTITY) : -1;
    textColumns = new int[] {assetColumn, idColumn, columns.of(Field.CATEGORY)};
    fuelCard = layout.isFuelCard();
    keys = new RowKeys(columns, options.asset(), report);
    if (!volume && !columns.has(Field.UNIT_PRICE)) {
      columns.release(Field.QUANTITY);
    }
    columns.describeIn(report);
    dates = new DateColumn(head.table());
    amounts = new CostAmounts(layout, report);
    numbers = new ArrayList<>(amounts.columns());
    meters =
        columns.has(Field.METER)
            ? new NumberColumn(columns.header(Field.METER), NumberColumn.Kind.READING)
            : null;
    if (meters != null) {
      numbers.add(meters);
    }
    categories = new CategoryColumn(columns.of(Field.CATEGORY), options.settings().categories());
    invoices = new Invoices(options.settings(), columns.has(Field.CATEGORY), report);
  }

  /** Reads the table, and says what it held. */
  public String read() throws IOException {
    DataRows rows = new DataRows(columns, Field.DATE);
    long count = rows.visit(this::survey, this::surveyed);
    dates.settle(options.dateOrder(), columns.header(Field.DATE).dateOrder(), report);
    NumberColumn.settle(numbers, options, columns.head().table(), dates, report);
    readingsOnly = amounts.isEmpty() && meters != null && !meters.isEmpty();
    int passes = invoices.passes();
    for (int pass = 0; pass < passes; pass++) {
      double before = pass;
      rows.visit(
          new Pass(pass == 0),
          done ->
              report.progress(
                  SURVEY_SHARE + (1 - SURVEY_SHARE) * (before + (double) done / count) / passes));
      invoices.endPass();
    }
    addNotes();
    String vendor = layout.vendor();
    return (readingsOnly ? "readings" : "costs") + (vendor.isEmpty() ? "" : " from " + vendor);
  }

  private void survey(Row row) {
    Cells.requireLegible(source, row, textColumns);
    dates.survey(row, dateColumn);
    dates.survey(row, fromColumn);
    for (int i = 0; i < numbers.size(); i++) {
      numbers.get(i).survey(row);
    }
    categories.survey(row);
    invoices.survey(keys.invoiceKey(row));
  }

  private void surveyed(long rows) {
    Tally.requireRoom(rows, rows);
    report.progress(SURVEY_SHARE * source.fraction());
  }

  private void addNotes() {
    if (categories.droppedAny()) {
      report.note(
          columns.header(Field.CATEGORY).quoted()
              + " holds free text, so only its known categories are kept.");
    }
    if (fuelCard || volumeColumn >= 0) {
      report.convention("fuel unless another category is named");
    }
    if (readingsOnly && !amounts.columns().isEmpty()) {
      report.note("Every amount is blank, so only the readings are taken.");
    }
  }

  private void take(Row row, long key) {
    Asset asset = keys.asset(row);
    LocalDate date = dates.read(row, dateColumn, Field.DATE);
    boolean unlabelled = date == null && row.isBlank(assetColumn) && !readingsOnly;
    if (unlabelled ? report.isTotal(amounts.read(row)) : asset != null && asset.isTotal()) {
      report.skip(row.line());
      return;
    }
    if (asset == null || date == null) {
      throw Cells.missing(asset == null ? Field.ASSET : Field.DATE);
    }
    if (readingsOnly) {
      takeReading(row, asset, date);
    } else {
      takeCost(row, asset, date, key);
    }
  }

  private void takeReading(Row row, Asset asset, LocalDate date) {
    BigDecimal meter = requireNonNull(meters).read(row, Field.METER);
    if (meter == null) {
      throw Cells.missing(Field.METER);
    }
    boolean reset = YES.contains(Categories.fold(row.text(columns.of(Field.RESET))));
    Metered reading = new Metered(asset.id(), date, meter.doubleValue(), reset, null, 0);
    reading.requireNotFuture(options.today());
    report.send(reading, row.line());
    report.take(date, null);
  }

  private void takeCost(Row row, Asset asset, LocalDate date, long key) {
    BigDecimal amount = amounts.read(row);
    Double meter = meter(row);
    CategoryColumn.Word word = categories.read(row);
    String id = key != 0 ? row.text(idColumn) : report.idOfUnnamedRows();
    if (id == null) {
      id = rowIds.next(asset.hash(), date, amount, word == null ? 0 : word.hash(), meter);
    }
    String currency = amounts.currency();
    if (Cells.optional(row, currencyColumn) >= 0) {
      currency = currencies.get(row, currencyColumn).orElse(currency);
    }
    LocalDate from = dates.read(row, Cells.optional(row, fromColumn), Field.FROM);
    Cost cost =
        new Cost(asset.id(), id, date, amount, category(row, word), meter, currency, 0, from);
    cost.requireNotFuture(options.today());
    if (key != 0) {
      invoices.add(cost, key, row.line());
    } else {
      invoices.endRun();
      report.send(cost, row.line());
    }
    report.take(date, amount);
  }

  private @Nullable Double meter(Row row) {
    if (meters == null || Cells.optional(row, meters.column()) < 0) {
      return null;
    }
    BigDecimal meter = meters.tryRead(row);
    return meter == null ? EventReader.UNREADABLE_METER : meter.doubleValue();
  }

  private @Nullable String category(Row row, CategoryColumn.@Nullable Word word) {
    boolean fuel = fuelCard || hasVolume(row);
    if (word == null || (fuelCard && !word.known())) {
      return fuel ? Categories.FUEL : null;
    }
    return categories.keep(word);
  }

  private boolean hasVolume(Row row) {
    if (row.isBlank(volumeColumn)) {
      return false;
    }
    for (int i = row.start(volumeColumn); i < row.end(volumeColumn); i++) {
      if (row.chars()[i] >= '1' && row.chars()[i] <= '9') {
        return true;
      }
    }
    return false;
  }

  private final class Pass implements DataRows.Visitor {
    private final boolean first;

    Pass(boolean first) {
      this.first = first;
    }

    @Override
    public void data(Row row) {
      long key = keys.invoiceKey(row);
      try {
        if (invoices.isDue(key)) {
          take(row, key);
        }
      } catch (BadInputException e) {
        report.reject(row.line(), e);
      }
    }

    @Override
    public void faulty(Row row, String reason) {
      if (first) {
        report.reject(row.line(), reason);
      }
    }

    @Override
    public void skipped(Row row) {
      if (first) {
        report.skip(row.line());
      }
    }
  }
}
