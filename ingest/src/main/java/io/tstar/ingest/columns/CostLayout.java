package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CATEGORY;
import static io.tstar.ingest.vocabulary.Field.CREDIT;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.DATE;
import static io.tstar.ingest.vocabulary.Field.FROM;
import static io.tstar.ingest.vocabulary.Field.ID;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LABOR;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.PARTS;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;
import static io.tstar.ingest.vocabulary.Field.RESET;
import static io.tstar.ingest.vocabulary.Field.UNIT_PRICE;

import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.values.NumberScanner;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the columns of a file of costs or readings, and knows the vendors' exports. */
public final class CostLayout {
  private static final String FLEETIO = "Fleetio";
  private static final String LUBE_LOGGER = "LubeLogger";
  private static final Set<String> HOURS = Set.of("hours", "hrs", "stunden", "heures", "horas");
  private static final Set<String> UNIT = Set.of("unit", "unidad");

  private final Columns columns;
  private final Set<String> keys = new HashSet<>();
  private final List<Header> summands = new ArrayList<>();

  public CostLayout(Head head, ReadOptions options) {
    columns = new Columns(head, options);
    for (Header header : head.headers()) {
      keys.add(header.key());
    }
    takeMappedSum();
    columns.takeMapped(
        ASSET,
        DATE,
        FROM,
        CREDIT,
        PARTS,
        LABOR,
        QUANTITY,
        UNIT_PRICE,
        CATEGORY,
        METER,
        ID,
        CURRENCY,
        RESET);
    findAsset(options.asset() != null);
    findDate();
    columns.offer(FROM, columns.best(FROM).stream().filter(this::holdsDates).toList());
    columns.take(CATEGORY, METER, ID, CURRENCY);
    if (vendor().equals(LUBE_LOGGER) && !columns.isMapped(ID)) {
      // It numbers each kind of record separately, so a fill would replace a repair.
      columns.release(ID);
    }
    findAmount();
    if (summands.isEmpty() && !columns.has(UNIT_PRICE)) {
      findReadings();
    }
  }

  public Columns columns() {
    return columns;
  }

  /**
   * The columns that add up to the amount. With none, it is quantity times unit price, or absent.
   */
  public List<Header> summands() {
    return summands;
  }

  public boolean isFuelCard() {
    boolean transactions =
        keys.contains("transid")
            || keys.contains("transactionid")
            || keys.contains("transactiondate")
            || keys.contains("transdate");
    return transactions
        && (keys.contains("totalfuelcost")
            || keys.contains("customvehicleassetid")
            || (keys.contains("netcost")
                && (keys.contains("unitcost") || keys.contains("currentodometer"))));
  }

  /** Whose export it looks like, or "". */
  public String vendor() {
    if (isFuelCard()) {
      return "a fuel card";
    }
    if (keys.contains("fuelupdate") || (keys.contains("carname") && keys.contains("servicedate"))) {
      return "Fuelly";
    }
    if (keys.contains("vehiclename")
        && (keys.contains("completedat") || keys.contains("occurredat"))) {
      return FLEETIO;
    }
    return keys.containsAll(List.of("date", "notes", "tags")) && !columns.has(ASSET)
        ? LUBE_LOGGER
        : "";
  }

  private void takeMappedSum() {
    String mapping = columns.mapping(AMOUNT);
    if (mapping.contains("+") && columns.named(mapping).isEmpty()) {
      for (String name : mapping.split("\\+", -1)) {
        summands.add(columns.requireNamed(AMOUNT, name.strip()));
      }
    } else {
      columns.takeMapped(AMOUNT);
    }
  }

  private void findAsset(boolean given) {
    List<Header> best = columns.best(ASSET);
    // "Unit" is as often litres or kilometres, so it yields to --asset.
    if (!given || best.isEmpty() || !UNIT.contains(best.get(0).key())) {
      columns.offer(ASSET, best);
    }
    if (!columns.has(ASSET) && !given) {
      throw columns.missing(ASSET, ", or give --asset ID if the file is about one asset");
    }
  }

  private void findDate() {
    columns.take(DATE);
    columns.offer(DATE, columns.free(h -> h.suggestsDate() && !h.isBookingDate()));
    columns.offer(
        DATE, columns.free(h -> h.key().equals("purchasedate") && IN_SERVICE.rank(h) > 0));
    columns.offer(DATE, columns.free(Header::suggestsDate));
    if (!columns.has(DATE)) {
      throw columns.missing(DATE, "");
    }
  }

  private void findAmount() {
    columns.offer(QUANTITY, first(columns.free(Header::isVolume)));
    columns.offer(QUANTITY, first(columns.best(QUANTITY)));
    if (summands.isEmpty()
        && !columns.isMapped(UNIT_PRICE)
        && !columns.isMapped(PARTS)
        && !columns.isMapped(LABOR)) {
      findTotal();
    }
    if (columns.has(AMOUNT)) {
      summands.add(columns.header(AMOUNT));
      columns.release(UNIT_PRICE);
      if (vendor().equals(FLEETIO)) {
        // Its total may be left blank where the parts and the labour are given.
        columns.take(PARTS, LABOR);
      }
      if (Set.of("debit", "soll").contains(columns.header(AMOUNT).keyWithoutCurrency())) {
        columns.take(CREDIT);
      }
    } else if (summands.isEmpty() && !columns.isMapped(AMOUNT)) {
      findPieces();
    }
  }

  private void findTotal() {
    if (isFuelCard()) {
      // Of a card's several totals, the net cost is the one paid.
      columns.offer(AMOUNT, columns.free(h -> h.key().equals("netcost")));
    }
    List<Header> totals = columns.best(AMOUNT);
    List<Header> prices = columns.best(PRICE);
    if (totals.size() == 1 && totals.get(0).key().equals("amount") && !columns.has(QUANTITY)) {
      // Beside a price, "amount" may be the litres.
      totals.addAll(columns.free(h -> prices.contains(h) && h.words().size() == 1));
    }
    columns.offer(AMOUNT, totals);
    List<Header> likely = columns.free(Header::suggestsAmount);
    List<Header> pieces = columns.free(h -> PARTS.rank(h) == 0 || LABOR.rank(h) == 0);
    if (!pieces.containsAll(likely)) {
      columns.offer(
          AMOUNT, columns.free(h -> likely.contains(h) || (pieces.contains(h) && isNumeric(h))));
    }
  }

  private void findPieces() {
    if (!columns.isMapped(UNIT_PRICE)) {
      for (Field piece : List.of(PARTS, LABOR)) {
        columns.offer(piece, columns.best(piece).stream().filter(this::isNumeric).toList());
        if (columns.has(piece)) {
          summands.add(columns.header(piece));
        }
      }
    }
    if (!summands.isEmpty()) {
      return;
    }
    List<Header> prices = columns.best(PRICE);
    columns.offer(UNIT_PRICE, columns.free(Header::isPricePerVolume));
    columns.take(UNIT_PRICE);
    if (keys.contains("fuelupdate")) {
      columns.offer(UNIT_PRICE, prices);
    } else if (!prices.isEmpty() && !columns.isMapped(UNIT_PRICE)) {
      if (columns.has(QUANTITY) && !columns.has(UNIT_PRICE)) {
        throw new BadInputException(
            prices.get(0).quoted()
                + " could be the total or the price of one unit; say which with --map"
                + " amount=COLUMN or --map unit_price=COLUMN.");
      }
      columns.release(UNIT_PRICE);
      columns.offer(AMOUNT, prices);
      summands.add(columns.header(AMOUNT));
    }
    if (columns.has(UNIT_PRICE) && !columns.has(QUANTITY)) {
      throw new BadInputException(
          columns.header(UNIT_PRICE).quoted()
              + " is the price of one unit; name the total with --map amount=COLUMN, or the"
              + " quantity with --map quantity=COLUMN.");
    }
  }

  private void findReadings() {
    columns.offer(METER, columns.free(h -> HOURS.contains(h.key())));
    columns.take(RESET);
    columns.release(CATEGORY, ID, CURRENCY, QUANTITY);
    if (!columns.has(METER)) {
      throw columns.missing(AMOUNT, "");
    }
    // Costs under a name that is not known must not pass as a file of readings.
    if (!columns.isMapped(AMOUNT)
        && !columns.free(h -> !h.suggestsMeasure() && !h.isVolume() && isNumeric(h)).isEmpty()) {
      throw columns.missing(AMOUNT, ", or give --map amount= if there are only readings");
    }
  }

  private boolean holdsDates(Header header) {
    return columns.head().values(header).stream()
        .anyMatch(
            v -> Dates.parse(v, DateOrder.DMY) != null || Dates.parse(v, DateOrder.MDY) != null);
  }

  private boolean isNumeric(Header header) {
    List<String> values = columns.head().values(header);
    int numbers = 0;
    for (String value : values) {
      numbers += new NumberScanner(true).scan(value.toCharArray(), 0, value.length()) ? 1 : 0;
    }
    return 2 * numbers > values.size();
  }

  private static List<Header> first(List<Header> headers) {
    return headers.subList(0, Math.min(1, headers.size()));
  }
}
