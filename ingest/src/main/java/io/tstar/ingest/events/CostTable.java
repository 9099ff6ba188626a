package io.tstar.ingest.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.Event;
import io.tstar.ingest.columns.AmountColumns.Doubt;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostAmounts;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.columns.InvoiceTotals;
import io.tstar.ingest.events.CategoryColumn.Word;
import io.tstar.ingest.events.RowKeys.Asset;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.tables.ChildRows;
import io.tstar.ingest.tables.ChildRows.Style;
import io.tstar.ingest.tables.Headings;
import io.tstar.ingest.tables.RowKinds;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One table of costs or readings. Its rows are first surveyed, which settles its conventions and
 * raises its questions, and then read.
 */
final class CostTable {
  private final Run run;
  private final Report report;
  private final CostLayout layout;
  private final Columns columns;
  private final HeadingMeanings headings;
  private final int assetColumn;
  private final int[] textColumns;
  private final RowKinds kinds;
  private final ChildRows children;
  private final RowKeys keys;
  private final RowDates dates;
  private final CostAmounts amounts;
  private final RowMeters meters;
  private final RowMarks marks;
  private final CategoryColumn categories;
  private final TotalLabels labels;
  private final PeriodCosts periods;
  private final OwnTotals totals;
  private final Invoices invoices;
  private final InvoiceTotals invoiceTotals;
  private final Tally invoicesSeen = new Tally();
  private final CostBooker booker;
  private final Map<Doubt, NumberColumn> doubts = new LinkedHashMap<>();
  private final List<NumberColumn> numbers = new ArrayList<>();
  private final NumberColumn[] surveyed;
  private final @Nullable NumberColumn balances;
  private final @Nullable NumberColumn rowTotals;

  /** Dated totals that carry an invoice's id, for the passes that read only invoices. */
  private final Set<Long> totalLines = new HashSet<>();

  private boolean hasTotals;
  private boolean readingsOnly;

  CostTable(
      CostLayout layout,
      HeadingMeanings headings,
      Invoices invoices,
      CostIds ids,
      OwnTotals totals,
      Run run) {
    this.layout = layout;
    this.headings = headings;
    this.invoices = invoices;
    this.totals = totals;
    this.run = run;
    report = run.report();
    columns = layout.columns();
    assetColumn = columns.of(Field.ASSET);
    textColumns = new int[] {assetColumn, columns.of(Field.ID), columns.of(Field.CATEGORY)};
    keys = new RowKeys(columns, headings, run);
    dates = new RowDates(layout);
    amounts = new CostAmounts(layout.formula());
    meters = new RowMeters(columns, report);
    marks = new RowMarks(layout, headings);
    categories = new CategoryColumn(layout, headings, run.options().settings().categories());
    labels = new TotalLabels(layout);
    invoiceTotals = InvoiceTotals.of(layout);
    periods = new PeriodCosts(layout.periodColumns(), columns, run);
    kinds = new RowKinds(columns.head(), assetColumn, dates.anchor(), columns.numbers());
    children = layout.childRows(dates.anchor(), dates.columns());
    layout.formula().describeIn(report);
    booker = new CostBooker(layout, amounts, meters, keys, categories, invoices, ids, run);
    balances = periods.isEmpty() ? moneyIn(columns, Field.BALANCE) : null;
    rowTotals = periods.isEmpty() ? null : moneyIn(columns, Field.BALANCE);
    Stream.of(amounts.columns(), meters.columns(), periods.columns()).forEach(numbers::addAll);
    layout
        .doubts()
        .forEach(
            doubt -> doubts.put(doubt, new NumberColumn(doubt.column(), NumberColumn.Kind.MONEY)));
    Stream.concat(Stream.ofNullable(balances), Stream.ofNullable(rowTotals)).forEach(numbers::add);
    surveyed =
        Stream.concat(numbers.stream(), doubts.values().stream()).toArray(NumberColumn[]::new);
  }

  private static @Nullable NumberColumn moneyIn(Columns columns, Field field) {
    return columns.has(field)
        ? new NumberColumn(columns.header(field), NumberColumn.Kind.CHECK)
        : null;
  }

  CostLayout layout() {
    return layout;
  }

  /** Whether some rows are read with other values than their cells show. */
  boolean reinterprets() {
    return keys.renames() || marks.anyCredit() || layout.isDatedByPeriod();
  }

  /** The table begins, or goes on after another. */
  void begin() {
    children.reset();
  }

  private RowKinds.Kind kindOf(Row row) {
    return beginsWithAsset(row) ? RowKinds.Kind.HEADING : kinds.of(row);
  }

  /**
   * A report's heading may put the vehicle where the dates go, with its model or total beside it.
   */
  private boolean beginsWithAsset(Row row) {
    return assetColumn < 0
        && run.options().asset() == null
        && columns.of(Field.DATE) == 0
        && !layout.isDatedByPeriod()
        && headings.isListed(row.text(0));
  }

  /** The row with what it takes from above, or null if it is no row of data. */
  private @Nullable Row dataOf(Row row, RowKinds.Kind kind) {
    if (kind == RowKinds.Kind.HEADING) {
      headings.heading(beginsWithAsset(row) ? row.text(0) : Headings.textOf(row));
      children.heading(row);
    }
    if (kind != RowKinds.Kind.DATA) {
      return null;
    }
    headings.row();
    return children.fill(row);
  }

  void survey(Row raw) {
    RowKinds.Kind kind = kindOf(raw);
    Row row = dataOf(raw, kind);
    hasTotals |= kind == RowKinds.Kind.TOTAL || beginsWithAsset(raw);
    if (row == null) {
      return;
    }
    Cells.requireLegible(run.source(), row, textColumns);
    dates.survey(row);
    for (NumberColumn column : surveyed) {
      column.survey(row);
    }
    categories.survey(row);
    marks.survey(row);
    hasTotals =
        hasTotals
            || layout.isDatedByPeriod()
            || row.isBlank(dates.anchor())
            || labels.in(row) != null;
    invoices.survey(keys.invoiceKey(row, keys.asset(row)));
  }

  void settle() {
    doubts.forEach(
        (doubt, column) -> {
          if (column.negatives() + column.positives() > 0) {
            throw new BadInputException(doubt.question());
          }
        });
    ExpenseSigns.requireClear(
        layout, periods.isEmpty() ? amounts.columns() : periods.costColumns(), marks.anyCredit());
    marks.settle(amounts.columns().stream().anyMatch(column -> column.negatives() > 0));
    dates.settle(run.options(), report);
    NumberColumn.settle(
        numbers, run.options(), columns.head().table(), dates.conventions(), report);
    readingsOnly = periods.isEmpty() && amounts.isEmpty() && !meters.isEmpty();
  }

  void read(Row raw) {
    RowKinds.Kind kind = kindOf(raw);
    Row row = dataOf(raw, kind);
    try {
      if (row != null) {
        take(row);
      } else if (kind == RowKinds.Kind.FAULTY) {
        report.reject(raw.line(), requireNonNull(kinds.faultOf(raw)));
      } else if (kind == RowKinds.Kind.TOTAL) {
        passTotal(raw);
      } else if (kind != RowKinds.Kind.BLANK) {
        totals.beginGroup();
        totals.forgetBalance();
        BigDecimal stated = beginsWithAsset(raw) ? amounts.tryRead(raw) : null;
        if (stated != null) {
          totals.check(stated, raw.line());
        }
        report.skip(raw.line());
      }
    } catch (BadInputException e) {
      report.reject(raw.line(), e);
    }
  }

  /** Reads the row again if its invoice was put off to this pass. */
  void readAgain(Row raw) {
    Row row = dataOf(raw, kindOf(raw));
    Asset asset = row == null ? null : keys.asset(row);
    long key = row == null ? 0 : keys.invoiceKey(row, asset);
    if (row != null
        && asset != null
        && key != 0
        && invoices.isDue(key)
        && !totalLines.contains(row.line())) {
      report.again(() -> takeCost(row, asset, key, false));
    }
  }

  private void passTotal(Row row) {
    totals.check(periods.isEmpty() ? amounts.tryRead(row) : periods.sum(row), row.line());
    report.skip(row.line());
  }

  private void take(Row row) {
    Asset asset = keys.asset(row);
    long key = keys.invoiceKey(row, asset);
    if (asset != null && asset.isTotal()) {
      passTotal(row);
    } else if (periods.isEmpty()
        && !readingsOnly
        && row.isBlank(dates.anchor())
        && passesUndated(row)) {
      totalLines.add(row.line());
    } else if (asset == null) {
      passUnlessOwned(row);
    } else if (!periods.isEmpty()) {
      takePeriods(row, asset);
    } else if (readingsOnly) {
      takeReading(row, asset);
    } else {
      takeCost(row, asset, key, true);
    }
  }

  /** Passes over a row with no date that is a detail of the order above, a remark or a total. */
  private boolean passesUndated(Row row) {
    BigDecimal amount = amounts.read(row);
    if (children.style() == Style.DETAILS && amount != null && !totals.isSum(amount, 2)) {
      booker.addDetail(amount, row.line());
    } else if (amount == null && (row.isBlank(assetColumn) || children.namesAssetsOnce())) {
      report.skip(row.line());
    } else if (amount != null
        && (labels.in(row) != null
            ? totals.isSum(amount, 1)
            : row.isBlank(assetColumn) && totals.isSum(amount, 2))) {
      passTotal(row);
    } else {
      return false;
    }
    return true;
  }

  /** A row with no asset is refused, unless it is for nothing or the total of the rows above. */
  private void passUnlessOwned(Row row) {
    BigDecimal amount = periods.isEmpty() ? amounts.tryRead(row) : periods.sum(row);
    if (amount != null && amount.signum() == 0) {
      report.skip(row.line());
      return;
    }
    if (amount == null || !hasTotals || !totals.isSum(amount, labels.in(row) != null ? 1 : 2)) {
      throw keys.missingAsset();
    }
    passTotal(row);
  }

  private void takePeriods(Row row, Asset asset) {
    Word word = categories.read(row);
    String leftOut = marks.whyLeftOut(row);
    BigDecimal sum = periods.sum(row);
    if (word != null && word.isTotal() && categories.hasOtherThanTotals()) {
      passTotal(row);
      return;
    }
    if (word != null
        && (MoneyRole.of(Header.of(0, word.text())) == MoneyRole.NOT_MONEY
            || MoneyRole.of(Header.of(0, word.text())) == MoneyRole.NOT_SPENT)) {
      leftOut = "Left out {} of figures that are not money spent";
    }
    totals.add(asset.id(), sum, leftOut == null);
    if (leftOut != null) {
      report.remark(leftOut, row.line());
      return;
    }
    List<Event> events =
        periods.read(row, asset.id(), asset.known(), categories.categoryOf(row, word));
    BigDecimal stated = rowTotals == null ? null : rowTotals.tryRead(row);
    if (stated != null) {
      totals.checkRow(stated, sum, row.line());
    }
    report.take(null, null);
    report.sendAndAdd(events, row.line());
    keys.booked(asset);
  }

  private void takeReading(Row row, Asset asset) {
    LocalDate date = dates.read(row);
    meters.requireReadable(row);
    Double written = meters.asWritten(row);
    Double meter = meters.inUnitOf(asset.known(), written, row);
    if (meter == null) {
      throw written == null
          ? Cells.missing(Field.METER)
          : new BadInputException(
              "meter is not of the kind that the asset has, hours or distance.");
    }
    boolean reset = columns.has(Field.RESET) && CellWords.isYes(row.text(columns.of(Field.RESET)));
    LocalDate day = booker.lastDayOf(dates.first(), date, asset);
    Metered reading = new Metered(asset.id(), day, meter, reset, null, 0);
    reading.requireNotFuture(run.options().today());
    report.send(reading, row.line());
    report.take(day, null);
    keys.booked(asset);
  }

  private void takeCost(Row row, Asset asset, long key, boolean firstPass) {
    LocalDate date = dates.read(row);
    String leftOut = marks.whyLeftOut(row);
    BigDecimal written =
        leftOut == null
            ? amounts.read(row)
            : requireNonNullElse(amounts.tryRead(row), BigDecimal.ZERO);
    if (written == null && children.style() == Style.LINES) {
      report.skip(row.line());
      return;
    }
    if (written == null) {
      throw Cells.missing(Field.AMOUNT);
    }
    BigDecimal amount = marks.isCredit() ? written.abs().negate() : written;
    Word word = categories.read(row);
    CostBooker.Bill bill =
        new CostBooker.Bill(
            row,
            asset,
            key,
            dates.first(),
            date,
            amount,
            word,
            amount.signum() != written.signum());
    if (firstPass && hasTotals && isDatedTotal(row, amount, word)) {
      booker.withdraw(bill);
      passTotal(row);
      if (key != 0) {
        totalLines.add(row.line());
      }
      return;
    }
    if (firstPass && leftOut == null && isCoveredByFirstLine(key)) {
      passCoveredLine(row, amount);
      return;
    }
    if (leftOut == null) {
      leftOut = AssetTrades.whyLeftOut(asset, row, date, amount, word);
    }
    if (leftOut == null) {
      booker.book(bill);
    } else {
      booker.withdraw(bill);
      report.remark(leftOut, row.line());
    }
    if (firstPass) {
      reconcile(row, asset, amount, leftOut == null);
    }
  }

  private boolean isCoveredByFirstLine(long key) {
    return invoiceTotals != InvoiceTotals.SUM_OF_LINES && key != 0 && invoicesSeen.add(key) > 1;
  }

  private void passCoveredLine(Row row, BigDecimal amount) {
    totalLines.add(row.line());
    if (invoiceTotals == InvoiceTotals.IN_FIRST_LINE) {
      booker.addDetail(amount, row.line());
    } else {
      report.remark("Passed over {} repeating the total of an invoice", row.line());
    }
  }

  /**
   * "Total loss" and a filling station called Total are costs, so a vague label needs the right
   * sum.
   */
  private boolean isDatedTotal(Row row, BigDecimal amount, @Nullable Word word) {
    if (word != null && word.isTotal()) {
      return categories.hasOtherThanTotals();
    }
    String label = labels.in(row);
    if (label == null) {
      return dates.enclosesTheRowAbove() && totals.isSum(amount, 1);
    }
    boolean bare = Categories.fold(label).equals("total");
    if (totals.isSum(amount, label.isEmpty() ? 2 : 1)
        || CellWords.isCarriedBalance(label)
        || (CellWords.isOnlyATotalLabel(label) && !bare)) {
      return true;
    }
    if (bare) {
      report.remark(
          "Booked {} labelled \"total\", as the rows above do not add up to it", row.line());
    }
    return false;
  }

  private void reconcile(Row row, Asset asset, BigDecimal amount, boolean booked) {
    if (hasTotals) {
      totals.add(asset.id(), amount, booked);
    }
    BigDecimal balance = balances == null ? null : balances.tryRead(row);
    if (balance != null) {
      totals.follow(balance, amount, row.line());
    }
  }

  /** Ends the reading, and says what the table held. */
  String finish() {
    booker.endOrder();
    keys.describe();
    marks.describeIn(report);
    categories.describeIn(report);
    labels.describeIn(report);
    if (children.namesAssetsOnce()) {
      report.convention("a blank asset is the one above");
    }
    if (children.style() == Style.LINES) {
      report.convention("a row with no date belongs to the one above");
    }
    if (assetColumn < 0 && run.options().asset() == null) {
      report.convention("assets named by headings or sheets");
    }
    if (readingsOnly && !amounts.columns().isEmpty()) {
      report.note("Every amount is blank, so only the readings are taken.");
    }
    return (readingsOnly ? "readings" : "costs") + layout.exporter().origin();
  }
}
