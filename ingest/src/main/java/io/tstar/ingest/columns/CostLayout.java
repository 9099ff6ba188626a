package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.BALANCE;
import static io.tstar.ingest.vocabulary.Field.CANCELLED;
import static io.tstar.ingest.vocabulary.Field.CATEGORY;
import static io.tstar.ingest.vocabulary.Field.CREDIT;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.DATE;
import static io.tstar.ingest.vocabulary.Field.DAY;
import static io.tstar.ingest.vocabulary.Field.FROM;
import static io.tstar.ingest.vocabulary.Field.HOURS;
import static io.tstar.ingest.vocabulary.Field.ID;
import static io.tstar.ingest.vocabulary.Field.LABOR;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.MONTH;
import static io.tstar.ingest.vocabulary.Field.PARTS;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;
import static io.tstar.ingest.vocabulary.Field.REFUND;
import static io.tstar.ingest.vocabulary.Field.RESET;
import static io.tstar.ingest.vocabulary.Field.SIGN;
import static io.tstar.ingest.vocabulary.Field.STATUS;
import static io.tstar.ingest.vocabulary.Field.UNIT_PRICE;
import static io.tstar.ingest.vocabulary.Field.VENDOR;
import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.tables.ChildRows;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.input.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What each column of a table of costs or readings holds. */
public final class CostLayout {

  /** The rank of {@link Field#ID}'s names for a vendor's own invoice number. */
  private static final int INVOICE_RANK = 2;

  private final Columns columns;
  private final Sample sample;
  private final Exporter exporter;
  private final AmountFormula formula;
  private final List<AmountColumns.Doubt> doubts;
  private final List<PeriodColumns.Column> periodColumns;
  private final MarkColumns marks;
  private final boolean datedByPeriod;

  /**
   * Takes the columns, or asks about them.
   *
   * @param assetElsewhere whether --asset, or a heading or the sheet's name, says whose rows they
   *     are
   */
  public CostLayout(Columns columns, KnownAssets known, boolean assetElsewhere) {
    this.columns = columns;
    sample = new Sample(columns.head());
    takeMapped();
    findAsset(known, assetElsewhere);
    exporter = Exporter.of(columns.head(), columns.has(ASSET));
    boolean wide = isWide(columns);
    periodColumns = wide ? PeriodColumns.take(columns, sample, true) : List.of();
    datedByPeriod = !wide && DateColumns.take(columns, sample);
    columns.take(CATEGORY, CURRENCY);
    if (wide) {
      requireCosts();
      formula = new AmountFormula(List.of(), List.of(), false);
      doubts = List.of();
    } else {
      new MeterColumns(columns, sample, datedByPeriod).take();
      findInvoice();
      columns.offer(
          BALANCE, columns.best(BALANCE).stream().filter(sample::isNumeric).limit(1).toList());
      AmountColumns amounts = new AmountColumns(columns, sample, exporter);
      formula = amounts.formula();
      doubts = amounts.doubts();
      requireOneTable();
      requireOneSideOfEntries();
      if (formula.terms().isEmpty()) {
        findReadings();
      }
    }
    marks =
        new MarkColumns(
            columns,
            formula.terms().stream().anyMatch(term -> term.sign() == AmountFormula.Sign.CREDIT)
                && hasDebitAndCredit());
    if (columns.has(QUANTITY) && !columns.header(QUANTITY).isVolume() && !columns.has(UNIT_PRICE)) {
      explainReturns(columns.header(QUANTITY));
      columns.release(QUANTITY);
    }
    UnusedColumns.explain(columns, sample);
  }

  private void explainReturns(Header quantity) {
    if (IntStream.range(0, sample.rows())
        .anyMatch(row -> sample.at(quantity, row) < 0 && formula.estimate(sample, row) > 0)) {
      columns.explain(quantity, "a negative quantity does not make its amount a credit");
    }
  }

  private boolean hasDebitAndCredit() {
    return formula.terms().stream()
        .anyMatch(
            term -> term.sign() == AmountFormula.Sign.CREDIT && sample.isNumeric(term.column()));
  }

  /** Whether the table dates its rows in some way, as one of costs or readings must. */
  public static boolean isDated(Columns columns) {
    return DateColumns.hasDays(columns)
        || !columns.best(MONTH).isEmpty()
        || DateColumns.hasYearsOfCosts(columns)
        || PeriodColumns.areIn(columns);
  }

  /** Whether it has numbers beside its dates, which a list of trips or reminders may not. */
  public static boolean hasFigures(Columns columns) {
    Sample sample = new Sample(columns.head());
    return PeriodColumns.areIn(columns)
        || !columns
            .free(
                h ->
                    sample.isNumeric(h)
                        && (METER.isNamedBy(h)
                            || sample.looksLikeMoney(h)
                            || MoneyRole.isMoney(h)
                            || MoneyRole.of(h) == MoneyRole.PIECE))
            .isEmpty();
  }

  /** Whether the table has a column for each period in place of a date in each row. */
  public static boolean isWide(Columns columns) {
    // "Cost to date" ends in the word "date", and is no date.
    boolean days =
        columns.has(DATE)
            || !columns.best(DATE).isEmpty()
            || !columns
                .free(h -> h.suggestsDate() && new Sample(columns.head()).holdsDates(h))
                .isEmpty();
    return !days
        && columns.best(MONTH).isEmpty()
        && !columns.isMapped(DATE)
        && PeriodColumns.areIn(columns);
  }

  /** Whether its rows are totals of periods, and not single bills. */
  public static boolean holdsTotals(Columns columns) {
    return isWide(columns) || !DateColumns.hasDays(columns);
  }

  public Columns columns() {
    return columns;
  }

  public Sample sample() {
    return sample;
  }

  public Exporter exporter() {
    return exporter;
  }

  public AmountFormula formula() {
    return formula;
  }

  public List<AmountColumns.Doubt> doubts() {
    return doubts;
  }

  public List<PeriodColumns.Column> periodColumns() {
    return periodColumns;
  }

  public MarkColumns marks() {
    return marks;
  }

  /** Whether each row's date is a month, a quarter or a year. */
  public boolean isDatedByPeriod() {
    return datedByPeriod;
  }

  private void takeMapped() {
    if (!columns.mapping(ASSET).equals(Columns.HEADINGS)
        || !columns.named(Columns.HEADINGS).isEmpty()) {
      columns.takeMapped(ASSET);
    }
    columns.takeMapped(
        DATE,
        FROM,
        DAY,
        MONTH,
        CREDIT,
        PARTS,
        LABOR,
        QUANTITY,
        UNIT_PRICE,
        CATEGORY,
        METER,
        HOURS,
        ID,
        VENDOR,
        CURRENCY,
        RESET,
        STATUS,
        CANCELLED,
        SIGN,
        REFUND,
        BALANCE);
    // This one may be meant for the command's list of assets.
    if (!columns.named(columns.mapping(METER_UNIT)).isEmpty()) {
      columns.takeMapped(METER_UNIT);
    }
  }

  private void findAsset(KnownAssets known, boolean assetElsewhere) {
    AssetColumn choice = new AssetColumn(columns, known);
    List<Header> best = columns.isMapped(ASSET) ? List.of() : choice.candidates();
    // "Unit" is as often litres or kilometres, so it yields to --asset.
    if (assetElsewhere
        && best.size() == 1
        && best.get(0).key().matches("unit|unidad")
        && choice.matches(best.get(0)) == 0) {
      return;
    }
    Header finer =
        best.size() == 1 && choice.matches(best.get(0)) == 0 ? choice.finerThan(best.get(0)) : null;
    columns.offer(ASSET, finer == null ? best : List.of(best.get(0), finer));
    if (!columns.has(ASSET) && !assetElsewhere) {
      columns.offer(ASSET, choice.byContent());
      if (!columns.has(ASSET)) {
        throw columns.missing(ASSET, ", or give --asset ID if the file is about one asset");
      }
    }
  }

  private void requireCosts() {
    if (periodColumns.stream().noneMatch(column -> column.measure() == PeriodColumns.Measure.COST)
        && !columns.best(AMOUNT).isEmpty()) {
      throw columns.missing(DATE, "");
    }
    // A total beside the periods only checks them.
    columns.offer(BALANCE, columns.best(AMOUNT).stream().limit(1).toList());
    for (String title : columns.head().titles()) {
      Header words = Header.of(0, title);
      if (words.hasAny(
              "mileage miles kilometres kilometers km odometer hours litres gallons budget forecast")
          && !words.hasAny("cost costs")
          && !columns.isMapped(AMOUNT)) {
        throw new BadInputException(
            "The title "
                + quote(title)
                + " suggests that the figures are not money spent; if they are, give --map amount= with no column.");
      }
    }
  }

  /** Two tables side by side would give the amounts of both the dates of one. */
  private void requireOneTable() {
    List<Header> dated =
        columns.head().headers().stream()
            .filter(h -> (h.suggestsDate() || DATE.isNamedBy(h)) && sample.holdsDates(h))
            .toList();
    List<Integer> money = formula.columns().stream().map(Header::column).sorted().toList();
    if (dated.size() < 2 || money.size() < 2 || columns.isMapped(AMOUNT)) {
      return;
    }
    boolean dateBetween =
        dated.stream()
            .anyMatch(h -> h.column() > money.get(0) && h.column() < money.get(money.size() - 1));
    if (dateBetween && dated.get(0).column() < money.get(0)) {
      throw new BadInputException(
          "The dates "
              + dated.get(0).quoted()
              + " and "
              + dated.get(1).quoted()
              + " suggest two tables side by side; read the file once for each, with --map date=COLUMN and --map amount=COLUMN.");
    }
  }

  /**
   * A journal credits one account with what it debits to another, so its rows add up to nothing.
   */
  private void requireOneSideOfEntries() {
    List<Header> accounts = columns.free(h -> h.hasAny("account konto compte cuenta"));
    double[] amounts =
        IntStream.range(0, sample.rows())
            .mapToDouble(row -> formula.estimate(sample, row))
            .toArray();
    double spent = Arrays.stream(amounts).filter(amount -> amount > 0).sum();
    if (accounts.isEmpty()
        || columns.isMapped(CANCELLED)
        || spent == 0
        || Math.abs(Arrays.stream(amounts).sum()) > spent / 10) {
      return;
    }
    Header account = accounts.get(0);
    List<String> credited =
        IntStream.range(0, amounts.length)
            .filter(row -> amounts[row] < 0)
            .mapToObj(row -> Head.cell(columns.head().sample().get(row), account))
            .distinct()
            .toList();
    if (credited.size() < columns.head().values(account).stream().distinct().count()) {
      throw MarkColumns.whichAreLeftOut(account, credited);
    }
  }

  private void findInvoice() {
    // LubeLogger numbers each kind of record separately, so a fill would replace a repair.
    if (exporter != Exporter.LUBE_LOGGER) {
      columns.take(ID);
    }
    // Vendors number their own invoices, whereas one system numbers all work orders.
    if (columns.has(ID)
        && (ID.rank(columns.header(ID)) == INVOICE_RANK
            || columns.header(ID).hasAny("invoice inv bill receipt")
            || columns.header(ID).key().startsWith("beleg"))) {
      columns.offer(VENDOR, columns.best(VENDOR).stream().limit(1).toList());
    }
  }

  private void findReadings() {
    columns.offer(METER, columns.best(HOURS));
    columns.take(RESET);
    columns.release(CATEGORY, ID, VENDOR, CURRENCY, QUANTITY, BALANCE);
    if (!columns.has(METER)) {
      throw columns.missing(AMOUNT, "");
    }
    // Costs under a name that is not known must not pass as a file of readings.
    if (!columns.isMapped(AMOUNT)
        && !columns
            .free(h -> !h.suggestsMeasure() && !h.isVolume() && sample.isNumeric(h))
            .isEmpty()) {
      throw columns.missing(AMOUNT, ", or give --map amount= if there are only readings");
    }
  }

  /**
   * Finds which blank cells a row takes from the row above. A row is undated if the column {@code
   * anchor} is blank.
   */
  public ChildRows childRows(int anchor, int[] dateColumns) {
    int[] ofOrder =
        IntStream.concat(
                IntStream.of(dateColumns),
                IntStream.of(columns.of(Field.ID), columns.of(Field.VENDOR)))
            .toArray();
    int[] ifMerged =
        IntStream.concat(
                IntStream.of(columns.of(Field.CATEGORY), columns.of(Field.CURRENCY)),
                marks().statuses().stream().mapToInt(Header::column))
            .toArray();
    // On a fuel card a blank asset is a card that belongs to none.
    int asset = exporter() == Exporter.FUEL_CARD ? -1 : columns.of(Field.ASSET);
    int[] carried =
        IntStream.concat(
                IntStream.of(ofOrder), marks().statuses().stream().mapToInt(Header::column))
            .toArray();
    return new ChildRows(
        columns.head(),
        asset,
        anchor,
        columns.of(Field.ID),
        carried,
        ifMerged,
        row -> formula.estimate(sample, row));
  }
}
