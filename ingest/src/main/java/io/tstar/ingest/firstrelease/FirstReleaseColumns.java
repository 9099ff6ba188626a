package io.tstar.ingest.firstrelease;

import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CATEGORY;
import static io.tstar.ingest.vocabulary.Field.CREDIT;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.DATE;
import static io.tstar.ingest.vocabulary.Field.ID;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LABOR;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.PARTS;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;
import static io.tstar.ingest.vocabulary.Field.RESET;
import static io.tstar.ingest.vocabulary.Field.UNIT_PRICE;

import io.tstar.ingest.columns.AmountFormula;
import io.tstar.ingest.columns.AmountFormula.Term;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.Exporter;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.values.NumberScanner;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns that the first release took from a table of costs, mistakes included. Where it asked
 * a question, and so booked nothing, the constructor throws a {@link BadInputException}.
 */
final class FirstReleaseColumns {
  private static final Set<String> UNIT = Set.of("unit", "unidad");

  private final Columns columns;
  private final Set<String> keys = new HashSet<>();
  private final List<Header> summands = new ArrayList<>();

  FirstReleaseColumns(Head head, Map<String, String> mappings, boolean assetGiven) {
    columns = new Columns(head, mappings, Field::firstReleaseRank);
    for (Header header : head.headers()) {
      keys.add(header.key());
    }
    takeMappedSum();
    columns.takeMapped(
        ASSET,
        DATE,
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
    findAsset(assetGiven);
    findDate();
    columns.take(CATEGORY, METER, ID, CURRENCY);
    if (exporter() == Exporter.LUBE_LOGGER && !columns.isMapped(ID)) {
      columns.release(ID);
    }
    findAmount();
  }

  /** How many of a row's names the first release knew, by which it found the header. */
  static int score(List<Header> headers, Collection<String> mapped) {
    List<String> mappedKeys = mapped.stream().map(Header::keyOf).toList();
    return (int)
        headers.stream()
            .filter(h -> !h.key().isEmpty() && (mappedKeys.contains(h.key()) || wasKnown(h)))
            .count();
  }

  private static boolean wasKnown(Header header) {
    return Arrays.stream(Field.values())
            .anyMatch(field -> field.firstReleaseRank(header) != Field.UNRANKED)
        || (header.words().size() <= 3 && (header.suggestsAmount() || header.suggestsDate()));
  }

  Columns columns() {
    return columns;
  }

  AmountFormula formula() {
    List<Term> terms = new ArrayList<>(summands.stream().map(Term::of).toList());
    if (terms.isEmpty() && columns.has(UNIT_PRICE)) {
      terms.add(Term.product(columns.header(QUANTITY), columns.header(UNIT_PRICE)));
    } else if (!terms.isEmpty() && columns.has(CREDIT)) {
      terms.add(Term.credit(columns.header(CREDIT)));
    }
    List<Term> ifBlank =
        Stream.of(PARTS, LABOR)
            .filter(piece -> columns.has(AMOUNT) && columns.has(piece))
            .map(piece -> Term.of(columns.header(piece)))
            .toList();
    return new AmountFormula(
        terms, ifBlank, columns.has(AMOUNT) && columns.header(AMOUNT).key().endsWith("cents"));
  }

  private Exporter exporter() {
    return Exporter.of(columns.head(), columns.has(ASSET));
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
        DATE,
        columns.free(h -> h.key().equals("purchasedate") && IN_SERVICE.firstReleaseRank(h) > 0));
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
      if (exporter() == Exporter.FLEETIO) {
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
    if (exporter() == Exporter.FUEL_CARD) {
      columns.offer(AMOUNT, columns.free(h -> h.key().equals("netcost")));
    }
    List<Header> totals = columns.best(AMOUNT);
    List<Header> prices = columns.best(PRICE);
    if (totals.size() == 1 && totals.get(0).key().equals("amount") && !columns.has(QUANTITY)) {
      totals.addAll(columns.free(h -> prices.contains(h) && h.words().size() == 1));
    }
    columns.offer(AMOUNT, totals);
    List<Header> likely = columns.free(Header::suggestsAmount);
    List<Header> pieces =
        columns.free(h -> PARTS.firstReleaseRank(h) == 0 || LABOR.firstReleaseRank(h) == 0);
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
        throw columns.missing(AMOUNT, "");
      }
      columns.release(UNIT_PRICE);
      columns.offer(AMOUNT, prices);
      summands.add(columns.header(AMOUNT));
    }
    if (columns.has(UNIT_PRICE) && !columns.has(QUANTITY)) {
      throw columns.missing(QUANTITY, "");
    }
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
