package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.AGE_AT_PURCHASE;
import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CLASS;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.DATE;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LINE;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.MODEL_YEAR;
import static io.tstar.ingest.vocabulary.Field.MONTH;
import static io.tstar.ingest.vocabulary.Field.NAME;
import static io.tstar.ingest.vocabulary.Field.PLATE;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;
import static io.tstar.ingest.vocabulary.Field.RECORDS_BEGIN;
import static io.tstar.ingest.vocabulary.Field.SALE_AMOUNT;
import static io.tstar.ingest.vocabulary.Field.SALE_DATE;
import static io.tstar.ingest.vocabulary.Field.START_METER;
import static io.tstar.ingest.vocabulary.Field.VIN;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a list of assets, or of sales, holds. */
public final class AssetLayout {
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
    MODEL_YEAR
  };

  /** Amounts below this, or below this share of a known asset's price, are more like bills. */
  private static final double LEAST_PRICE = 1_000;

  private static final double LEAST_SHARE_OF_PRICE = 0.25;

  private static final String BUYER =
      "buyer|buyername|purchaser|soldto|auction(eer|house)?|kaufer|acheteur|comprador";
  private static final Pattern SALES =
      Pattern.compile(
          "(?i)\\bdisposals\\b|(vehicles?|assets?|equipment) (sold|sales|disposal)|sold (vehicles|assets|equipment)");

  private final Columns columns;
  private final List<Header> otherNames;
  private final List<PeriodColumns.Column> periodColumns;
  private final @Nullable MeterUnit unitInHeader;

  public AssetLayout(Columns columns, KnownAssets known) {
    this.columns = columns;
    Sample sample = new Sample(columns.head());
    for (Field shared : List.of(ASSET, CURRENCY, METER_UNIT)) {
      // One --map serves every table of a file, and these may be meant for the costs.
      if (columns.named(columns.mapping(shared)).isEmpty()) {
        columns.unmap(shared);
      }
    }
    columns.takeMapped(FIELDS);
    columns.takeMapped(METER_UNIT, PLATE, VIN);
    findAsset(known);
    columns.offer(
        METER_UNIT,
        columns.best(METER_UNIT).stream()
            .filter(h -> METER_UNIT.rank(h) == 0 || AssetColumn.holdsUnits(columns.head(), h))
            .toList());
    // A column headed "Sold" or "Retired" may hold only yes and no.
    columns
        .free(h -> SALE_DATE.isNamedBy(h) && h.words().size() == 1 && holdsOnlyWords(h))
        .forEach(h -> columns.bar(h, "holds no dates; only a sale date retires an asset"));
    columns.offer(MODEL_YEAR, columns.best(MODEL_YEAR).stream().limit(1).toList());
    columns.take(FIELDS);
    findGenericColumns();
    requireNoPartsList(known, sample);
    otherNames =
        columns.free(
            h -> AssetColumn.isIdentifier(h) && !AssetColumn.holdsUnits(columns.head(), h));
    otherNames.forEach(header -> columns.use(header, VIN.isNamedBy(header) ? VIN : PLATE));
    Stream.of(PLATE, VIN).filter(columns::has).map(columns::header).forEach(otherNames::add);
    unitInHeader = findUnitInHeader();
    periodColumns = PeriodColumns.take(columns, sample, false);
    requireNoUndatedUpkeep(sample);
    columns
        .free(
            h ->
                sample.isNumeric(h)
                    && EnumSet.of(MoneyRole.TOTAL, MoneyRole.PIECE).contains(MoneyRole.of(h)))
        .forEach(h -> columns.explain(h, "neither the price nor a cost of a named period"));
    UnusedColumns.explain(columns, sample);
  }

  /** Whether the columns are those of a list of assets or sales, and not of costs or readings. */
  public static boolean recognises(Columns columns, KnownAssets known) {
    if (hasMapped(columns, DATE)) {
      return false;
    }
    if (hasMapped(columns, IN_SERVICE)
        || (hasMapped(columns, SALE_DATE) && speaksOfSales(columns))) {
      return true;
    }
    List<Header> began = columns.best(IN_SERVICE);
    boolean dated = !columns.best(DATE).isEmpty();
    boolean costed = !columns.best(AMOUNT).isEmpty();
    if (!began.isEmpty()) {
      return !dated
          && (IN_SERVICE.rank(began.get(0)) == 0 || !listsPurchasesOfOtherThings(columns, known));
    }
    if (dated && columns.best(SALE_AMOUNT).isEmpty() && speaksOfSales(columns)) {
      String date = columns.best(DATE).get(0).quoted();
      throw new BadInputException(
          "The rows could be sales of vehicles or costs; give --map sale_date="
              + date
              + " for sales, or --map date="
              + date
              + " for costs.");
    }
    if (dated || !columns.free(Header::suggestsDate).isEmpty()) {
      return !costed
          && (!columns.best(SALE_AMOUNT).isEmpty()
              || (!dated && !columns.best(SALE_DATE).isEmpty()));
    }
    boolean priced = !columns.best(PRICE).isEmpty();
    boolean described = !columns.best(CLASS).isEmpty() || !columns.best(MODEL_YEAR).isEmpty();
    boolean inventory =
        !columns.best(MODEL_YEAR).isEmpty()
            && !CostLayout.isDated(columns)
            && !columns.free(h -> h.hasAny("make model")).isEmpty();
    return !columns.best(SALE_DATE).isEmpty()
        || ((!costed || inventory)
            && columns.best(MONTH).isEmpty()
            && namesEachOnce(columns)
            && (priced || (described && !CostLayout.isDated(columns))));
  }

  private static boolean hasMapped(Columns columns, Field field) {
    return !columns.mapping(field).isEmpty() && !columns.named(columns.mapping(field)).isEmpty();
  }

  private static boolean speaksOfSales(Columns columns) {
    return (!columns.free(h -> h.key().matches(BUYER)).isEmpty()
            || columns.head().titles().stream().anyMatch(title -> SALES.matcher(title).find()))
        && namesEachOnce(columns);
  }

  /** "Total maintenance" may be of the asset's life, or of a year that the list does not name. */
  private void requireNoUndatedUpkeep(Sample sample) {
    List<Header> totals =
        columns.free(
            h ->
                h.hasAny("total")
                    && h.hasAny("maintenance maint repair repairs upkeep")
                    && MoneyRole.of(h) == MoneyRole.PIECE
                    && sample.isNumeric(h));
    if (!totals.isEmpty() && periodColumns.isEmpty()) {
      String name = totals.get(0).quoted();
      throw new BadInputException(
          name
              + " names no period; give --map life_total="
              + name
              + " if it is for each asset's life so far, or leave it out with --map ignore="
              + name
              + ".");
    }
  }

  /** A list of tyres or parts can have every column that a list of vehicles has. */
  private void requireNoPartsList(KnownAssets known, Sample sample) {
    if (!columns.has(PRICE) || columns.isMapped(PRICE) || columns.isMapped(IN_SERVICE)) {
      return;
    }
    List<List<String>> rows = columns.head().sample();
    IntFunction<List<KnownAsset>> assets =
        row -> known.candidates(Head.cell(rows.get(row), columns.header(ASSET)));
    Header price = columns.header(PRICE);
    IntToDoubleFunction before =
        row -> priceOf(Head.cell(rows.get(row), columns.header(ASSET)), known);
    // A row with the asset's own date corrects its price, however much.
    IntPredicate sameDay =
        row ->
            columns.has(IN_SERVICE)
                && Stream.of(DateOrder.values())
                    .map(
                        order ->
                            Dates.parse(
                                Head.cell(rows.get(row), columns.header(IN_SERVICE)), order))
                    .anyMatch(
                        day -> day != null && day.equals(assets.apply(row).get(0).inService()));
    if (sample.mostly(
        row -> sample.at(price, row) > 0,
        row -> 2 * sample.at(price, row) < before.applyAsDouble(row) && !sameDay.test(row))) {
      throw new BadInputException(
          price.quoted()
              + " would replace the assets' prices with less than half as much; confirm that with --map price="
              + price.quoted()
              + (columns.has(IN_SERVICE)
                  ? ", or give --map date="
                      + columns.header(IN_SERVICE).quoted()
                      + " if the rows are costs."
                  : "."));
    }
  }

  /** The same, but false where it would ask: the question comes again when the table is read. */
  public static boolean surelyRecognises(Columns columns, KnownAssets known) {
    try {
      return recognises(columns, known);
    } catch (BadInputException question) {
      return false;
    }
  }

  /** "Purchase date" is also what fuel logs and lists of parts call the day of a bill. */
  private static boolean listsPurchasesOfOtherThings(Columns columns, KnownAssets known) {
    if (!columns.best(QUANTITY).isEmpty()) {
      return true;
    }
    List<Header> amounts =
        columns.best(PRICE).isEmpty() ? columns.best(AMOUNT) : columns.best(PRICE);
    if (amounts.isEmpty()) {
      return false;
    }
    Header amount = amounts.get(0);
    boolean itemised =
        !columns
            .free(
                h ->
                    h.key()
                        .matches(
                            "(item|part|artikel|ersatzteil|article|piece|repuesto|product)(name|no|number|description)?"))
            .isEmpty();
    boolean plainName =
        !PRICE.isNamedBy(amount) || amount.keyWithoutCurrency().matches("price|preis|prix|precio");
    if (plainName && (itemised || (!PRICE.isNamedBy(amount) && !namesEachOnce(columns)))) {
      return true;
    }
    Sample sample = new Sample(columns.head());
    List<Header> assets = new AssetColumn(columns, known).candidates();
    double[] prices =
        columns.head().sample().stream()
            .mapToDouble(
                row -> assets.isEmpty() ? 0 : priceOf(Head.cell(row, assets.get(0)), known))
            .toArray();
    if (sample.mostly(
        row -> prices[row] > 0 && sample.at(amount, row) > 0,
        row -> sample.at(amount, row) < LEAST_SHARE_OF_PRICE * prices[row])) {
      return true;
    }
    if ((plainName || itemised)
        && sample.mostly(
            row -> sample.at(amount, row) > 0, row -> sample.at(amount, row) < LEAST_PRICE)) {
      String date = columns.best(IN_SERVICE).get(0).quoted();
      throw new BadInputException(
          "The rows could be assets or things bought for them; give --map in_service="
              + date
              + " for assets, or --map date="
              + date
              + " for costs.");
    }
    return false;
  }

  private static double priceOf(String name, KnownAssets known) {
    List<KnownAsset> found = known.candidates(name);
    BigDecimal price = found.size() == 1 ? found.get(0).price() : null;
    return price == null ? 0 : price.doubleValue();
  }

  private static boolean namesEachOnce(Columns columns) {
    return columns.free(AssetColumn::isIdentifier).stream()
        .map(columns.head()::values)
        .anyMatch(names -> !names.isEmpty() && new HashSet<>(names).size() == names.size());
  }

  public Columns columns() {
    return columns;
  }

  /** The plates, VINs and further numbers by which other files may name the assets. */
  public List<Header> otherNames() {
    return otherNames;
  }

  public List<PeriodColumns.Column> periodColumns() {
    return periodColumns;
  }

  /** The unit that the header of a column of readings names, or null. */
  public @Nullable MeterUnit unitInHeader() {
    return unitInHeader;
  }

  /** Whether it tells of sales and nothing of purchases. */
  public boolean listsSales() {
    return columns.has(SALE_DATE) && !columns.has(IN_SERVICE) && !columns.has(PRICE);
  }

  private boolean holdsOnlyWords(Header header) {
    List<String> values = columns.head().values(header);
    return !values.isEmpty() && values.stream().allMatch(v -> v.matches("\\D+|[01]"));
  }

  private void findAsset(KnownAssets known) {
    AssetColumn choice = new AssetColumn(columns, known);
    List<Header> named = choice.candidates();
    // Where no column is called an asset, the list's own id or name is what the costs go by.
    List<Header> own = columns.free(h -> h.key().equals("id"));
    own = own.isEmpty() ? columns.free(h -> NAME.rank(h) == 0) : own;
    boolean weak =
        named.isEmpty() || (named.get(0).key().equals("vin") && choice.matches(named.get(0)) == 0);
    // A "Vehicle" that repeats beside different plates is the model.
    Header finer = named.size() == 1 ? choice.finerThan(named.get(0)) : null;
    columns.offer(ASSET, weak && !own.isEmpty() ? own : finer == null ? named : List.of(finer));
    if (!columns.has(ASSET)) {
      throw columns.missing(ASSET, "");
    }
  }

  /** A plain "Date" or "Price" is of the purchase, unless the list is one of sales. */
  private void findGenericColumns() {
    if (!columns.has(IN_SERVICE) && columns.has(SALE_AMOUNT) && !columns.has(PRICE)) {
      columns.offer(SALE_DATE, columns.best(DATE));
    }
    if (!columns.has(IN_SERVICE)
        && columns.has(SALE_DATE)
        && !columns.has(SALE_AMOUNT)
        && columns.head().values(columns.header(SALE_DATE)).size()
            >= columns.head().values(columns.header(ASSET)).size()) {
      if (columns.has(PRICE)
          && !columns.isMapped(PRICE)
          && columns.header(PRICE).keyWithoutCurrency().matches("price|preis|prix|precio")) {
        List<Header> price = List.of(columns.header(PRICE));
        columns.release(PRICE);
        columns.offer(SALE_AMOUNT, price);
      }
      columns.offer(
          SALE_AMOUNT,
          columns.best(AMOUNT).stream().filter(h -> !h.hasAny("cost kosten")).toList());
    }
    if (!columns.has(IN_SERVICE) && !columns.best(DATE).isEmpty() && !columns.has(PRICE)) {
      throw new BadInputException(
          "The columns "
              + columns.head().listed()
              + " look like costs; if it lists assets, name their columns with --map in_service=COLUMN.");
    }
    columns.offer(IN_SERVICE, columns.best(DATE));
    if (!listsSales()) {
      columns.offer(PRICE, columns.best(AMOUNT));
    }
  }

  private @Nullable MeterUnit findUnitInHeader() {
    List<Header> meters =
        columns.free(
            h -> (METER.isNamedBy(h) || h.hasAny("odometer odo mileage miles km")) && !h.isRate());
    MeterUnit ofStart = columns.has(START_METER) ? columns.header(START_METER).meterUnit() : null;
    Set<MeterUnit> units =
        meters.stream().map(Header::meterUnit).filter(Objects::nonNull).collect(Collectors.toSet());
    // Hours beside an odometer of no stated unit say nothing of which an asset has.
    boolean mixed = units.contains(MeterUnit.H) && meters.size() > 1;
    return ofStart != null ? ofStart : units.size() == 1 && !mixed ? units.iterator().next() : null;
  }
}
