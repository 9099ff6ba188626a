package io.tstar.ingest.events;

import static io.tstar.ingest.vocabulary.Field.AGE_AT_PURCHASE;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CLASS;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LINE;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.RECORDS_BEGIN;
import static io.tstar.ingest.vocabulary.Field.SALE_AMOUNT;
import static io.tstar.ingest.vocabulary.Field.SALE_DATE;
import static io.tstar.ingest.vocabulary.Field.START_METER;
import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.ingest.columns.AssetLayout;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.fleet.AssetMatcher;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.tables.RowKinds;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One list of assets or sales, which adds to what earlier lists said and erases nothing. */
final class AssetTable {
  private final Run run;
  private final Report report;
  private final AssetLayout layout;
  private final Columns columns;
  private final RowKinds kinds;
  private final AssetCells cells;
  private final AssetMatcher matcher;
  private final PeriodCosts periods;
  private final Tally names = new Tally();
  private final Tally assetsSeen = new Tally();
  private final Tally detailsSeen = new Tally();

  /** Whether any asset was known before this list, so that a row may mean one of them. */
  private final boolean joins;

  private final List<Row> toJoin = new ArrayList<>();

  AssetTable(AssetLayout layout, Run run) {
    this.layout = layout;
    this.run = run;
    report = run.report();
    columns = layout.columns();
    kinds =
        new RowKinds(
            columns.head(),
            columns.of(ASSET),
            columns.of(layout.listsSales() ? SALE_DATE : IN_SERVICE),
            columns.numbers());
    cells = new AssetCells(layout, run);
    matcher = new AssetMatcher(run.known(), run.options());
    periods = new PeriodCosts(layout.periodColumns(), columns, run);
    joins = !run.known().isEmpty() || !run.options().matches().isEmpty();
  }

  /** An id alone is an asset that needs data, unless it is a word among ids that have digits. */
  private RowKinds.Kind kindOf(Row row) {
    RowKinds.Kind kind = kinds.of(row);
    if (kind != RowKinds.Kind.HEADING || row.isBlank(columns.of(ASSET))) {
      return kind;
    }
    String text = row.text(columns.of(ASSET));
    List<String> ids = columns.head().values(columns.header(ASSET));
    boolean wordAmongNumbers =
        !hasDigit(text) && 2 * ids.stream().filter(AssetTable::hasDigit).count() >= ids.size();
    return wordAmongNumbers || text.startsWith("```") || text.split(" ", -1).length > 3
        ? kind
        : RowKinds.Kind.DATA;
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  void survey(Row row) {
    if (kindOf(row) != RowKinds.Kind.DATA) {
      return;
    }
    cells.survey(row);
    periods.columns().forEach(column -> column.survey(row));
    String name = row.text(columns.of(ASSET));
    if (joins) {
      names.add(RowIds.hash(name));
      if (run.known().candidates(name).size() > 1) {
        toJoin.add(row.with(Map.of()));
      }
    }
  }

  void settle() {
    cells.settle(periods.columns());
    // A name that several assets fit is asked about now, before any row is sent.
    toJoin.forEach(row -> idOf(row, null, null));
  }

  void read(Row row) {
    try {
      switch (kindOf(row)) {
        case DATA -> take(row);
        case FAULTY -> report.reject(row.line(), requireNonNull(kinds.faultOf(row)));
        case HEADING, TOTAL, REMARK -> report.skip(row.line());
        case BLANK -> {}
      }
    } catch (BadInputException e) {
      report.reject(row.line(), e);
    }
  }

  private void take(Row row) {
    BigDecimal price = cells.number(row, PRICE);
    if (row.isBlank(columns.of(ASSET))) {
      BigDecimal amount = layout.listsSales() ? cells.number(row, SALE_AMOUNT) : price;
      if (amount == null || !report.isTotalOfPrices(amount)) {
        throw Cells.missing(ASSET);
      }
      report.skip(row.line());
      return;
    }
    LocalDate inService = cells.date(row, IN_SERVICE);
    LocalDate saleDate = cells.date(row, SALE_DATE);
    // Databases write the first day of Unix time for "never".
    saleDate = LocalDate.EPOCH.equals(saleDate) ? null : saleDate;
    String id = idOf(row, inService, saleDate);
    Registered registered = cells.registration(row, id, inService, price);
    Retired sale = cells.sale(row, id, saleDate);
    if (isRepeat(row, registered, sale)) {
      report.remark("Passed over {} repeating an asset", row.line());
      return;
    }
    KnownAsset earlier = run.known().get(id);
    if (layout.listsSales()
        && earlier != null
        && saleDate != null
        && wasSoldBeforeService(earlier, saleDate)) {
      throw new BadInputException(
          "The sale is before "
              + quote(id)
              + " entered service, so it is of another vehicle with that number.");
    }
    KnownAsset asset = run.known().enter(id);
    // A list of sales describes only assets of which nothing else is, or can be, known.
    if (!layout.listsSales() || (earlier == null && run.known().isComplete())) {
      report.send(merge(asset, registered, row), row.line());
    }
    if (sale != null) {
      asset.sell(sale);
      report.send(sale, row.line());
    }
    for (Header header : layout.otherNames()) {
      if (Cells.optional(row, header.column()) >= 0) {
        run.known().alias(asset, row.text(header.column()));
      }
    }
    if (periods.isEmpty()) {
      report.takeAsset(
          layout.listsSales() ? saleDate : inService,
          layout.listsSales() ? cells.number(row, SALE_AMOUNT) : price);
    } else {
      report.sendAndAdd(periods.read(row, id, asset, null), row.line());
      report.takeAsset(null, price);
    }
  }

  /** The id of the known asset that the row means, else the row's own. */
  private String idOf(Row row, @Nullable LocalDate inService, @Nullable LocalDate saleDate) {
    String name = row.text(columns.of(ASSET));
    if (!joins) {
      return name;
    }
    Integer modelYear = cells.modelYear(row);
    return matcher.idOf(
        name,
        asset -> {
          if (names.contains(RowIds.hash(asset.id()))) {
            return false;
          }
          Integer otherYear = asset.modelYear();
          boolean another =
              (modelYear != null && otherYear != null && Math.abs(modelYear - otherYear) > 1)
                  || (inService != null
                      && asset.inService() != null
                      && !asset.isDatedByModelYear()
                      && !inService.equals(asset.inService()))
                  || (saleDate != null && wasSoldBeforeService(asset, saleDate));
          if (another) {
            report.remark(
                "Kept apart {} whose id resembles that of a listed asset of another age",
                row.line());
          }
          return !another;
        });
  }

  private static boolean wasSoldBeforeService(KnownAsset asset, LocalDate saleDate) {
    LocalDate inService = asset.inService();
    return inService != null && !asset.isDatedByModelYear() && saleDate.isBefore(inService);
  }

  /** Whether the asset came above with the same details. Only its name may be spelt otherwise. */
  private boolean isRepeat(Row row, Registered registered, @Nullable Retired sale) {
    StringJoiner details = new StringJoiner("\n").add(registered.asset()).add(String.valueOf(sale));
    Stream.of(
            IN_SERVICE,
            PRICE,
            CLASS,
            CURRENCY,
            METER_UNIT,
            START_METER,
            RECORDS_BEGIN,
            AGE_AT_PURCHASE,
            LINE)
        .forEach(field -> details.add(row.text(columns.of(field))));
    periods.columns().forEach(column -> details.add(row.text(column.column())));
    boolean sameDetails = detailsSeen.add(RowIds.hash(details.toString())) > 1;
    if (assetsSeen.add(RowIds.hash(registered.asset())) > 1 && !sameDetails) {
      throw new BadInputException(
          "The asset " + quote(registered.asset()) + " is listed above with other details.");
    }
    return sameDetails;
  }

  private Registered merge(KnownAsset asset, Registered registered, Row row) {
    BigDecimal before = asset.isListed() ? asset.price() : null;
    if (before != null && registered.price() != null && before.compareTo(registered.price()) != 0) {
      report.remark("An earlier list's price is replaced by {}", row.line());
    }
    Registered merged = asset.merge(registered);
    Integer modelYear = cells.modelYear(row);
    if (modelYear == null) {
      return merged;
    }
    boolean standsIn = asset.inService() == null;
    if (standsIn) {
      LocalDate newYear = LocalDate.of(Math.min(modelYear, run.options().today().getYear()), 1, 1);
      merged =
          asset.merge(
              new Registered(
                  asset.id(), newYear, null, null, null, null, null, null, null, null, null));
      report.remark(
          "1 January of the model year stands in for the in-service date of {}", row.line());
    }
    asset.noteModelYear(modelYear, standsIn);
    return merged;
  }

  /** Ends the reading, and says what the table held. */
  String finish() {
    matcher.describeIn(report);
    if (layout.listsSales()) {
      return "sales";
    }
    if (columns.has(PRICE) && !columns.isMapped(PRICE) && mayBeTodaysValue(columns.header(PRICE))) {
      report.note(
          columns.header(PRICE).quoted()
              + " is taken for the price when bought; if it is today's value, give --map price= with no column.");
    }
    for (Field needed : List.of(IN_SERVICE, PRICE)) {
      if (!columns.has(needed) && !joins) {
        report.note(
            "No column is known as "
                + needed.label()
                + "; name it with --map "
                + needed.label()
                + "=COLUMN.");
      }
    }
    return periods.isEmpty() ? "assets" : "assets with their costs";
  }

  private static boolean mayBeTodaysValue(Header price) {
    return price.key().matches("(asset|vehicle)?(value|wert|valeur|valor)");
  }
}
