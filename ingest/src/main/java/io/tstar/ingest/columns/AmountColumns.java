package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.CREDIT;
import static io.tstar.ingest.vocabulary.Field.ID;
import static io.tstar.ingest.vocabulary.Field.LABOR;
import static io.tstar.ingest.vocabulary.Field.PARTS;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;
import static io.tstar.ingest.vocabulary.Field.UNIT_PRICE;
import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.columns.AmountFormula.Sign;
import io.tstar.ingest.columns.AmountFormula.Term;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.settings.Categories;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that make up a row's amount, and accounts for every other column of money.
 *
 * <p>Names come first, and the arithmetic of the first rows decides where they leave a doubt: a
 * column that gives another when multiplied by the quantity is a unit price, and one that is the
 * sum of others is their total. Money that is neither used nor explained becomes a {@link Doubt}.
 */
public final class AmountColumns {
  /** A question that must be asked unless the column holds only blanks and zeros. */
  public record Doubt(Header column, String question) {}

  /** A total may differ from quantity times price by a rounded price, or by tax and discounts. */
  private static final double ROUNDED = 0.01;

  private static final double ROUGHLY = 0.3;

  /** A litre or a gallon of fuel costs less than this in dollars, euros and pounds. */
  private static final double MOST_PER_LITRE = 10;

  private final Columns columns;
  private final Sample sample;
  private final Exporter exporter;
  private final List<Term> terms = new ArrayList<>();
  private final List<Term> ifBlank = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private final Set<Header> provenRates = new HashSet<>();

  AmountColumns(Columns columns, Sample sample, Exporter exporter) {
    this.columns = columns;
    this.sample = sample;
    this.exporter = exporter;
    columns.offer(QUANTITY, first(columns.free(Header::isVolume)));
    columns.offer(QUANTITY, first(columns.best(QUANTITY)));
    columns.offer(
        QUANTITY,
        first(
            columns.free(
                h ->
                    h.hasAny("qty quantity volume menge")
                        && !MoneyRole.isMoney(h)
                        && sample.isNumeric(h))));
    if (columns.isMapped(AMOUNT)) {
      takeMapped();
    } else if (columns.has(UNIT_PRICE)) {
      takeProduct();
    } else if (columns.has(PARTS) || columns.has(LABOR)) {
      takeMappedPieces();
    } else {
      findRates();
      find();
      requireNoFuelPrice();
    }
    if (!terms.isEmpty()) {
      findCredits();
    }
    formula().columns().forEach(header -> columns.use(header, AMOUNT));
  }

  public AmountFormula formula() {
    return new AmountFormula(terms, ifBlank, !terms.isEmpty() && isInCents(terms.get(0)));
  }

  /** "PPL" is a price per litre, or in Britain pence per litre, as its size shows. */
  private boolean isInCents(Term term) {
    Header price = term.column();
    return price.key().endsWith("cents")
        || (term.quantity() != null
            && (price.hasAny("pence cents cent ct")
                || (price.hasAny("ppl cpl")
                    && sample.mostly(
                        row -> sample.at(price, row) != 0,
                        row -> sample.at(price, row) > MOST_PER_LITRE))));
  }

  public List<Doubt> doubts() {
    return doubts;
  }

  /**
   * Reads {@code --map amount=...}: a column, or columns joined by + and *, each with a minus if
   * wanted.
   */
  private void takeMapped() {
    String mapping = columns.mapping(AMOUNT);
    if (mapping.isEmpty()) {
      return;
    }
    boolean oneColumn = !columns.named(mapping).isEmpty() && !mapping.startsWith("-");
    for (String part : oneColumn ? new String[] {mapping} : mapping.split("\\+", -1)) {
      String name = part.strip();
      Sign sign = name.startsWith("-") ? Sign.REVERSED : Sign.AS_WRITTEN;
      name = sign == Sign.REVERSED ? name.substring(1).strip() : name;
      int times = columns.named(name).isEmpty() ? name.indexOf('*') : -1;
      Header quantity =
          times < 0 ? null : columns.requireNamed(AMOUNT, name.substring(0, times).strip());
      Header column = columns.requireNamed(AMOUNT, name.substring(times + 1).strip());
      terms.add(new Term(column, quantity, sign, null));
      columns.use(column, AMOUNT);
    }
    columns.release(UNIT_PRICE);
    takeStandIns();
  }

  private void takeMappedPieces() {
    columns.take(PARTS, LABOR);
    Stream.of(PARTS, LABOR)
        .filter(columns::has)
        .forEach(piece -> terms.add(Term.of(columns.header(piece))));
    doubtAll(withRole(MoneyRole.PIECE));
  }

  private void findRates() {
    List<Header> money = columns.free(h -> MoneyRole.isMoney(h) && sample.isNumeric(h));
    for (Header rate : columns.has(QUANTITY) ? money : List.<Header>of()) {
      if (money.stream()
          .anyMatch(total -> !total.equals(rate) && isProduct(total, rate, ROUNDED))) {
        provenRates.add(rate);
        columns.explain(rate, "the price of one unit");
      }
    }
  }

  private boolean isProduct(Header total, Header rate, double share) {
    return columns.has(QUANTITY)
        && sample.isProductOf(total, columns.header(QUANTITY), rate, share);
  }

  private List<Header> withRole(MoneyRole role) {
    return columns.free(
        h ->
            (provenRates.contains(h) ? MoneyRole.RATE : MoneyRole.of(h)) == role
                && sample.mayBeNumeric(h));
  }

  private void find() {
    if (exporter == Exporter.FUEL_CARD) {
      // Of a card's several totals, the net cost is the one paid.
      columns.offer(AMOUNT, columns.free(h -> h.key().equals("netcost")));
    }
    List<Header> totals = columns.free(h -> AMOUNT.isNamedBy(h) && !provenRates.contains(h));
    int best = totals.stream().mapToInt(AMOUNT::rank).min().orElse(0);
    totals.removeIf(h -> AMOUNT.rank(h) > best);
    if (totals.size() == 1 && totals.get(0).key().equals("amount") && !columns.has(QUANTITY)) {
      // Beside a price, "amount" may be the litres.
      totals.addAll(columns.free(h -> PRICE.isNamedBy(h) && h.words().size() == 1));
    }
    columns.offer(AMOUNT, totals);
    List<Header> pieces = withRole(MoneyRole.PIECE);
    pieces.removeIf(
        h -> !sample.isNumeric(h) && !MoneyRole.isMoney(h) && !MoneyRole.isPartOfABill(h));
    if (columns.has(AMOUNT)) {
      takeTotal(pieces);
      return;
    }
    if (exporter == Exporter.FUELLY && columns.head().keys().contains("fuelupdate")) {
      columns.offer(UNIT_PRICE, columns.best(PRICE));
    } else if (!pieces.isEmpty() && !holdsOnlyExtras(pieces)) {
      findAmong(pieces);
      return;
    }
    columns.offer(
        UNIT_PRICE, columns.free(h -> h.isPricePerVolume() && MoneyRole.of(h) == MoneyRole.RATE));
    columns.take(UNIT_PRICE);
    if (columns.has(UNIT_PRICE)) {
      takeProduct();
      doubtAll(withRole(MoneyRole.PIECE));
      doubtAll(withRole(MoneyRole.DISCOUNT));
      doubtAll(withRole(MoneyRole.UNKNOWN).stream().filter(sample::looksLikeMoney).toList());
    } else {
      // A column of money may hold no number at all in the first rows.
      columns.offer(AMOUNT, columns.free(Header::suggestsAmount));
      if (columns.has(AMOUNT)) {
        terms.add(Term.of(columns.header(AMOUNT)));
      }
    }
  }

  /**
   * Whether the row's main cost is quantity times price, and these only come on top, as fees do.
   */
  private boolean holdsOnlyExtras(List<Header> pieces) {
    List<Header> rates =
        withRole(MoneyRole.RATE).stream()
            .filter(h -> h.isPricePerVolume() && !h.hasAny("labor labour"))
            .toList();
    return columns.has(QUANTITY)
        && !rates.isEmpty()
        && pieces.stream()
            .noneMatch(
                piece ->
                    MoneyRole.kindOf(piece).isEmpty()
                        || Categories.FUEL.equals(MoneyRole.categoryOf(piece))
                        || PARTS.isNamedBy(piece)
                        || rates.stream().anyMatch(rate -> isProduct(piece, rate, ROUGHLY)));
  }

  private void takeProduct() {
    if (!columns.has(QUANTITY)) {
      throw new BadInputException(
          columns.header(UNIT_PRICE).quoted()
              + " is the price of one unit; name the total with --map amount=COLUMN, or the"
              + " quantity with --map quantity=COLUMN.");
    }
    terms.add(Term.product(columns.header(QUANTITY), columns.header(UNIT_PRICE)));
  }

  private void takeTotal(List<Header> pieces) {
    Header total = columns.header(AMOUNT);
    terms.add(Term.of(total));
    takeStandIns();
    List<Header> taxes = withRole(MoneyRole.TAX);
    List<Header> withTaxes = Stream.concat(pieces.stream(), taxes.stream()).toList();
    boolean provenSum = sample.isSumOf(total, pieces) || sample.isSumOf(total, withTaxes);
    boolean calledTotal =
        exporter != Exporter.UNKNOWN
            || total.key().matches(".*(total|gesamt|summe|net|gross|brutto|ttc|paid).*");
    boolean coversSeveral =
        pieces.size() > 1
            && pieces.stream().anyMatch(h -> PARTS.isNamedBy(h) || LABOR.isNamedBy(h))
            && sample.mostly(
                row -> sample.sum(pieces, row) > 0,
                row -> sample.at(total, row) >= sample.sum(pieces, row));
    if (provenSum && ifBlank.isEmpty()) {
      (sample.isSumOf(total, pieces) ? pieces : withTaxes)
          .forEach(piece -> ifBlank.add(Term.of(piece)));
    }
    for (Header piece : pieces) {
      if (isRepeatedOnEachLine(total, piece)) {
        throw new BadInputException(
            total.quoted()
                + " repeats on each line of an invoice, and "
                + piece.quoted()
                + " adds up to it; choose with --map amount=COLUMN.");
      }
      boolean alone =
          IntStream.range(0, sample.rows())
              .anyMatch(row -> sample.numbers(total)[row] == 0 && sample.at(piece, row) > 0);
      if (provenSum
          || sample.isSumOf(total, List.of(piece))
          || ((calledTotal || coversSeveral) && !alone)
          || exporter != Exporter.UNKNOWN) {
        columns.explain(piece, "taken to be included in " + total.text());
      } else {
        doubtAll(List.of(piece));
      }
    }
    // Money of an unknown kind cannot be a part of the total in a row that has no total.
    doubtAll(
        withRole(MoneyRole.UNKNOWN).stream()
            .filter(
                h ->
                    exporter == Exporter.UNKNOWN
                        && !isNamed(h)
                        && sample.looksLikeMoney(h)
                        && sample.mostly(
                            row -> sample.at(h, row) != 0, row -> sample.at(total, row) == 0))
            .toList());
  }

  /** Fleetio's total may be left blank where the parts and the labour are given. */
  private void takeStandIns() {
    if (exporter == Exporter.FLEETIO && terms.size() == 1) {
      columns.take(PARTS, LABOR);
    }
    Stream.of(PARTS, LABOR)
        .filter(columns::has)
        .forEach(piece -> ifBlank.add(Term.of(columns.header(piece))));
  }

  private boolean isRepeatedOnEachLine(Header total, Header line) {
    Map<String, List<Integer>> invoices = new HashMap<>();
    for (int row = 0; row < sample.rows() && columns.has(ID); row++) {
      invoices
          .computeIfAbsent(
              Head.cell(columns.head().sample().get(row), columns.header(ID)),
              unused -> new ArrayList<>())
          .add(row);
    }
    invoices.remove("");
    for (List<Integer> rows : invoices.values()) {
      double first = sample.at(total, rows.get(0));
      if (rows.size() > 1
          && first != 0
          && rows.stream().allMatch(row -> sample.at(total, row) == first)
          && Sample.agree(first, rows.stream().mapToDouble(row -> sample.at(line, row)).sum())) {
        return true;
      }
    }
    return false;
  }

  /** Finds the amount where no column is plainly called one. */
  private void findAmong(List<Header> pieces) {
    for (Header piece : pieces) {
      List<Header> others = pieces.stream().filter(other -> !other.equals(piece)).toList();
      boolean calledTotal =
          piece.hasAny("total")
              && MoneyRole.kindOf(piece).isEmpty()
              && others.stream().noneMatch(other -> MoneyRole.kindOf(other).isEmpty());
      if (!others.isEmpty()
          && (calledTotal
              || (others.size() > 1
                  && sample.isSumOf(piece, others)
                  && sample.mostly(
                      row -> sample.at(piece, row) != 0, row -> sample.sum(others, row) != 0)))) {
        columns.offer(AMOUNT, List.of(piece));
        takeTotal(others);
        return;
      }
    }
    pieces.forEach(this::requireNoUnitPrice);
    if (pieces.size() > 1 && !areDifferentKinds(pieces)) {
      columns.offer(AMOUNT, pieces);
    }
    boolean byCategory = pieces.size() > 1 && !pieces.stream().allMatch(MoneyRole::isPartOfABill);
    for (Header piece : pieces) {
      String category =
          MoneyRole.isPartOfABill(piece) ? Categories.REPAIR : MoneyRole.categoryOf(piece);
      terms.add(new Term(piece, null, Sign.AS_WRITTEN, byCategory ? category : null));
      columns.use(piece, AMOUNT);
    }
    findLabourByTheHour(pieces);
    boolean bill = pieces.size() > 1 || MoneyRole.isPartOfABill(pieces.get(0));
    if (bill || pieces.get(0).hasAny("subtotal")) {
      doubtAll(withRole(MoneyRole.TAX));
      doubtAll(withRole(MoneyRole.DISCOUNT));
    }
    doubtAll(
        withRole(MoneyRole.UNKNOWN).stream()
            .filter(
                h ->
                    !h.text().isEmpty()
                        && (bill ? sample.isNumeric(h) && !isNamed(h) : sample.looksLikeMoney(h)))
            .toList());
  }

  private static boolean isNamed(Header header) {
    return Arrays.stream(Field.values()).anyMatch(field -> field.isNamedBy(header));
  }

  /** "Repairs" beside "Parts" is not: the parts may be among the repairs, or on top of them. */
  private static boolean areDifferentKinds(List<Header> pieces) {
    List<String> kinds = pieces.stream().map(MoneyRole::kindOf).toList();
    boolean partsOrLabour = pieces.stream().anyMatch(h -> PARTS.isNamedBy(h) || LABOR.isNamedBy(h));
    boolean wholeJobs =
        !Collections.disjoint(kinds, List.of(Categories.REPAIR, Categories.SERVICE, "maintenance"));
    return !kinds.contains("")
        && new HashSet<>(kinds).size() == kinds.size()
        && !(partsOrLabour && wholeJobs);
  }

  /** Beside a quantity, a price is the total only if some other column is the price of a unit. */
  private void requireNoUnitPrice(Header piece) {
    boolean price = piece.hasAny("price preis prix precio") && !piece.hasAny("total");
    if (price && columns.has(QUANTITY) && withRole(MoneyRole.RATE).isEmpty()) {
      throw totalOrUnitPrice(piece);
    }
  }

  /** Fifty litres for 1.80 is a price for each, whatever the column is called. */
  private void requireNoFuelPrice() {
    if (terms.size() != 1 || terms.get(0).quantity() != null) {
      return;
    }
    Header amount = terms.get(0).column();
    Header volume = columns.has(QUANTITY) ? columns.header(QUANTITY) : null;
    boolean fuel = volume != null && volume.isVolume() && !volume.hasAny("kwh");
    boolean called =
        amount.hasAny("price preis prix precio")
            && Categories.FUEL.equals(MoneyRole.categoryOf(amount));
    if (sample.mostly(
        row -> sample.at(amount, row) > 0,
        row ->
            sample.at(amount, row) < MOST_PER_LITRE
                && (called
                    || (fuel
                        && volume != null
                        && sample.at(volume, row) > 2 * sample.at(amount, row))))) {
      throw totalOrUnitPrice(amount);
    }
  }

  private static BadInputException totalOrUnitPrice(Header header) {
    return new BadInputException(
        header.quoted()
            + " could be the total or the price of one unit; say which with --map amount=COLUMN or --map unit_price=COLUMN.");
  }

  /** Some workshops give labour as hours and a rate, with no column for the product. */
  private void findLabourByTheHour(List<Header> pieces) {
    List<Header> rates =
        withRole(MoneyRole.RATE).stream()
            .filter(h -> h.hasAny("labor labour hourly") || h.key().equals("rate"))
            .toList();
    List<Header> hours =
        columns.free(
            h -> h.hasAny("hours hrs") && (h.words().size() == 1 || h.hasAny("labor labour")));
    if (rates.size() == 1
        && hours.size() == 1
        && pieces.stream().allMatch(h -> MoneyRole.isPartOfABill(h) && !h.hasAny("labor labour"))) {
      terms.add(Term.product(hours.get(0), rates.get(0)));
    }
  }

  private void findCredits() {
    Header first = terms.get(0).column();
    if (first.hasAny("debit debits soll debe") || first.key().equals("sollbetrag")) {
      columns.take(CREDIT);
    }
    if (columns.has(CREDIT)) {
      terms.add(Term.credit(columns.header(CREDIT)));
    }
    for (Header credit :
        columns.isMapped(CREDIT) ? List.<Header>of() : withRole(MoneyRole.CREDIT)) {
      // Where a row has both, the amount may be net of the credit already.
      boolean together =
          IntStream.range(0, sample.rows())
              .anyMatch(row -> sample.at(first, row) != 0 && sample.at(credit, row) != 0);
      if (!together) {
        terms.add(Term.credit(credit));
      } else if (columns.isMapped(AMOUNT) || exporter != Exporter.UNKNOWN || first.hasAny("net")) {
        columns.explain(credit, "taken to be included in " + first.text());
      } else {
        throw new BadInputException(
            credit.quoted()
                + " may or may not have been taken off "
                + first.quoted()
                + "; subtract it with --map credit="
                + credit.quoted()
                + ", or leave it out with --map ignore="
                + credit.quoted()
                + ".");
      }
    }
  }

  private void doubtAll(List<Header> headers) {
    String amount = formula().inWords().replace(" + ", "+").replace(" * ", "*");
    for (Header header : headers) {
      String join = MoneyRole.of(header) == MoneyRole.DISCOUNT ? "+-" : "+";
      columns.explain(header, "all zero or blank");
      doubts.add(
          new Doubt(
              header,
              header.quoted()
                  + " may change the cost, which is otherwise "
                  + quote(amount)
                  + "; count it with --map amount=\""
                  + Words.printable(amount + join + header.text())
                  + "\", or leave it out with --map ignore="
                  + header.quoted()
                  + "."));
    }
  }

  private static List<Header> first(List<Header> headers) {
    return headers.subList(0, Math.min(1, headers.size()));
  }
}
