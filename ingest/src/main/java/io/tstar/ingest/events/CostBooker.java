package io.tstar.ingest.events;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.ingest.columns.CostAmounts;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.events.CategoryColumn.Word;
import io.tstar.ingest.events.RowKeys.Asset;
import io.tstar.ingest.fleet.EarlierCosts;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.Currencies;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the costs of a row that has been understood, or withdraws them if it is left out. */
final class CostBooker {
  /**
   * What a row says.
   *
   * @param key of its invoice, or 0 if it has no id
   * @param reversed whether a mark has turned the amount into a credit
   */
  record Bill(
      Row row,
      Asset asset,
      long key,
      @Nullable LocalDate from,
      LocalDate date,
      BigDecimal amount,
      @Nullable Word word,
      boolean reversed) {}

  private final Run run;
  private final Report report;
  private final CostAmounts amounts;
  private final RowMeters meters;
  private final RowKeys keys;
  private final CategoryColumn categories;
  private final Invoices invoices;
  private final CostIds ids;
  private final boolean byPeriod;
  private final String sheet;
  private final int currencyColumn;
  private final CellCache<String> currencySigns = new CellCache<>(Cells::currencySign);
  private @Nullable BigDecimal order;
  private @Nullable BigDecimal details;
  private long orderLine;

  CostBooker(
      CostLayout layout,
      CostAmounts amounts,
      RowMeters meters,
      RowKeys keys,
      CategoryColumn categories,
      Invoices invoices,
      CostIds ids,
      Run run) {
    this.amounts = amounts;
    this.meters = meters;
    this.keys = keys;
    this.categories = categories;
    this.invoices = invoices;
    this.ids = ids;
    this.run = run;
    report = run.report();
    byPeriod = layout.isDatedByPeriod();
    sheet = Categories.fold(layout.columns().head().table().sheet());
    currencyColumn = layout.columns().of(Field.CURRENCY);
  }

  void book(Bill bill) {
    Row row = bill.row;
    String currency = currencyOf(bill);
    Double written = meters.asWritten(row);
    Double meter = meters.inUnitOf(bill.asset.known(), written, row);
    Map<String, BigDecimal> parts = amounts.isByCategory() ? amounts.byCategory(row) : Map.of();
    if (parts.isEmpty()) {
      send(
          bill,
          bill.amount,
          categories.categoryOf(row, bill.word),
          hashOf(bill.word),
          written,
          meter,
          currency);
    } else {
      for (Map.Entry<String, BigDecimal> part : parts.entrySet()) {
        BigDecimal amount = bill.reversed ? part.getValue().negate() : part.getValue();
        String category = categories.categoryOfPart(part.getKey(), bill.word);
        send(
            bill, amount, category, CategoryColumn.hashOf(part.getKey()), written, meter, currency);
      }
    }
    report.take(lastDayOf(bill.from, bill.date, bill.asset), bill.amount);
    keys.booked(bill.asset);
    if (bill.word != null && (bill.word.isPurchase() || bill.word.isSale())) {
      report.remark(
          "Booked as a cost {} for a purchase or a sale; give the asset its price or sale in a list instead",
          row.line());
    }
    if (bill.word != null && bill.word.isLoan()) {
      report.remark(
          "Booked as a cost {} of loan repayments, which the asset's price counts already; the setting excludeCategories keeps them out of the advice",
          row.line());
    }
    beginOrder(bill);
  }

  private void send(
      Bill bill,
      BigDecimal amount,
      @Nullable String category,
      long categoryHash,
      @Nullable Double written,
      @Nullable Double meter,
      @Nullable String currency) {
    String id =
        bill.key != 0
            ? invoiceId(bill)
            : ids.next(bill.asset, bill.date, amount, categoryHash, written);
    LocalDate date = lastDayOf(bill.from, bill.date, bill.asset);
    Cost cost =
        new Cost(bill.asset.id(), id, date, amount, category, meter, currency, 0, bill.from);
    cost.requireNotFuture(run.options().today());
    if (bill.key != 0) {
      invoices.add(cost, bill.key, bill.row.line(), true);
    } else {
      invoices.endRun();
      report.send(cost, bill.row.line());
      if (RowIds.isOfRepeat(id) && amount.signum() != 0) {
        report.remark(
            "Booked {} with the same figures as an earlier one, and no id", bill.row.line());
      }
    }
  }

  /** Voids what an earlier import, in which the row still counted, would have booked for it. */
  void withdraw(Bill bill) {
    long line = bill.row.line();
    if (bill.key != 0) {
      String category = bill.word == null ? null : categories.categoryOf(bill.row, bill.word);
      invoices.add(
          Cost.of(bill.asset.id(), invoiceId(bill), bill.date, bill.amount, category),
          bill.key,
          line,
          false);
    } else if (bill.asset.known() != null || report.mayMeetEarlierImports()) {
      String id =
          ids.next(
              bill.asset, bill.date, bill.amount, hashOf(bill.word), meters.asWritten(bill.row));
      report.send(new Voided(bill.asset.id(), id, 0), line);
    }
    beginOrder(bill);
  }

  private static long hashOf(@Nullable Word word) {
    return word == null ? 0 : word.hash();
  }

  /** Sheets that each number their rows from 1 must not replace one another's costs. */
  private String invoiceId(Bill bill) {
    String id = keys.invoiceId(bill.row);
    EarlierCosts earlierCosts = run.known().earlierCosts();
    EarlierCosts.Origin earlier = earlierCosts.add(bill.key, bill.date);
    if (earlier != null && earlierCosts.isOfThisFile(earlier)) {
      return id + "@" + sheet;
    }
    if (earlier != null && !earlier.date().equals(bill.date)) {
      report.remark(
          "An earlier file's cost of another date is replaced by {} with its id", bill.row.line());
    }
    return id;
  }

  /** A month or year that is not over, or in which the asset was sold, ends early. */
  LocalDate lastDayOf(@Nullable LocalDate from, LocalDate date, Asset asset) {
    if (!byPeriod || from == null) {
      return date;
    }
    Retired sale = asset.known() == null ? null : asset.known().sale();
    LocalDate end =
        sale != null && !sale.date().isBefore(from) ? sale.date() : run.options().today();
    return date.isAfter(end) && !from.isAfter(end) ? end : date;
  }

  /** The row's ISO code or null. A currency that cannot be the asset's is refused. */
  private @Nullable String currencyOf(Bill bill) {
    String code = amounts.currency();
    String sign = amounts.currencySign();
    if (Cells.optional(bill.row, currencyColumn) >= 0) {
      sign = currencySigns.get(bill.row, currencyColumn);
      code = sign.length() >= 3 ? sign.toUpperCase(Locale.ROOT) : code;
    }
    String written = requireNonNullElse(code, sign);
    String own =
        written.isEmpty() || bill.asset.known() == null ? null : bill.asset.known().currency();
    if (own != null && !Currencies.mayBeOne(written, own)) {
      throw new BadInputException(
          "The currency " + Words.printable(written) + " differs from the asset's, " + own + ".");
    }
    return code;
  }

  private void beginOrder(Bill bill) {
    endOrder();
    order = bill.amount;
    orderLine = bill.row.line();
  }

  /** Counts a row that breaks down the amount of the dated row above it. */
  void addDetail(BigDecimal amount, long line) {
    details = details == null ? amount : details.add(amount);
    report.remark("Passed over {} of details, which the row above each includes", line);
  }

  void endOrder() {
    if (order != null
        && details != null
        && !Sample.agree(order.doubleValue(), details.doubleValue())) {
      report.remark("The details do not add up to the amount that was booked for {}", orderLine);
    }
    details = null;
  }
}
