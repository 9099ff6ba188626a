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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that make up a row's amount, and accounts for every other column of money.
 *
 * <p>Names come first, and the arithmetic of the first rows decides where they leave a doubt: a
 * column that is the sum of others is their total, and {@link UnitPrices} finds the products. Money
 * that is neither used nor explained becomes a {@link Doubt}.
 */
public final class AmountColumns {
  /** A question that must be asked unless the column holds only blanks and zeros. */
  public record Doubt(Header column, String question) {}

  private final Columns columns;
  private final Sample sample;
  private final Exporter exporter;
  private final List<Term> terms = new ArrayList<>();
  private final List<Term> ifBlank = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private final UnitPrices prices;

  AmountColumns(Columns columns, Sample sample, Exporter exporter) {
    this.columns = columns;
    this.sample = sample;
    this.exporter = exporter;
    prices = new UnitPrices(columns, sample);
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
      prices.proveRates();
      find();
      if (terms.size() == 1 && terms.get(0).quantity() == null) {
        prices.requireNoFuelPrice(terms.get(0).column());
      }
    }
    if (!terms.isEmpty()) {
      findCredits();
      accountForPercentages();
    }
    formula().columns().forEach(header -> columns.use(header, AMOUNT));
  }

  public AmountFormula formula() {
    return new AmountFormula(terms, ifBlank, !terms.isEmpty() && prices.isInCents(terms.get(0)));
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
    doubtAll(prices.withRole(MoneyRole.PIECE));
  }

  private void find() {
    if (exporter == Exporter.FUEL_CARD) {
      // Of a card's several totals, the net cost is the one paid.
      columns.offer(AMOUNT, columns.free(h -> h.key().equals("netcost")));
    }
    List<Header> totals = columns.free(h -> AMOUNT.isNamedBy(h) && !prices.isProvenRate(h));
    int best = totals.stream().mapToInt(AMOUNT::rank).min().orElse(0);
    totals.removeIf(h -> AMOUNT.rank(h) > best);
    if (totals.size() == 1 && totals.get(0).key().equals("amount") && !columns.has(QUANTITY)) {
      // Beside a price, "amount" may be the litres.
      totals.addAll(columns.free(h -> PRICE.isNamedBy(h) && h.words().size() == 1));
    }
    columns.offer(AMOUNT, totals);
    List<Header> pieces = prices.withRole(MoneyRole.PIECE);
    pieces.removeIf(
        h -> !sample.isNumeric(h) && !MoneyRole.isMoney(h) && !MoneyRole.isPartOfABill(h));
    if (columns.has(AMOUNT)) {
      takeTotal(pieces);
      return;
    }
    if (exporter == Exporter.FUELLY && columns.head().keys().contains("fuelupdate")) {
      columns.offer(UNIT_PRICE, columns.best(PRICE));
    } else if (!pieces.isEmpty() && !prices.holdsOnlyExtras(pieces)) {
      findAmong(pieces);
      return;
    }
    columns.offer(
        UNIT_PRICE, columns.free(h -> h.isPricePerVolume() && MoneyRole.of(h) == MoneyRole.RATE));
    columns.take(UNIT_PRICE);
    if (columns.has(UNIT_PRICE)) {
      takeProduct();
      doubtAll(prices.withRole(MoneyRole.PIECE));
      doubtAll(prices.withRole(MoneyRole.DISCOUNT));
      doubtAll(prices.withRole(MoneyRole.UNKNOWN).stream().filter(sample::looksLikeMoney).toList());
    } else {
      // A column of money may hold no number at all in the first rows.
      columns.offer(AMOUNT, columns.free(Header::suggestsAmount));
      if (columns.has(AMOUNT)) {
        terms.add(Term.of(columns.header(AMOUNT)));
      }
    }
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
    List<Header> taxes = prices.withRole(MoneyRole.TAX);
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
    doubtAll(
        prices.withRole(MoneyRole.DISCOUNT).stream()
            .filter(discount -> !isTakenOff(discount, total))
            .toList());
    // Money of an unknown kind cannot be a part of the total in a row that has no total.
    doubtAll(
        prices.withRole(MoneyRole.UNKNOWN).stream()
            .filter(
                h ->
                    exporter == Exporter.UNKNOWN
                        && !isNamed(h)
                        && sample.looksLikeMoney(h)
                        && sample.mostly(
                            row -> sample.at(h, row) != 0, row -> sample.at(total, row) == 0))
            .toList());
  }

  /**
   * Whether the discount has already been taken off. A column called a total or net is believed to
   * include it. Any other must be lower than the quantity times the unit price.
   */
  private boolean isTakenOff(Header discount, Header total) {
    boolean isFinal =
        total.key().matches(".*(total|gesamt|summe|net|ttc|paid).*")
            && !total.hasAny("gross subtotal");
    return isFinal || exporter != Exporter.UNKNOWN || prices.isDiscounted(total, discount);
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
    pieces.forEach(prices::requireNoUnitPrice);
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
    prices.labourByTheHour(pieces).ifPresent(terms::add);
    boolean bill = pieces.size() > 1 || MoneyRole.isPartOfABill(pieces.get(0));
    if (bill || pieces.get(0).hasAny("subtotal")) {
      doubtAll(prices.withRole(MoneyRole.TAX));
      doubtAll(prices.withRole(MoneyRole.DISCOUNT));
    }
    doubtAll(
        prices.withRole(MoneyRole.UNKNOWN).stream()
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

  private void findCredits() {
    Header first = terms.get(0).column();
    if (first.hasAny("debit debits soll debe") || first.key().equals("sollbetrag")) {
      columns.take(CREDIT);
    }
    if (first.hasAny("withdrawal withdrawals")) {
      columns.offer(CREDIT, columns.free(h -> h.key().matches("deposits?")));
    }
    if (columns.has(CREDIT)) {
      terms.add(Term.credit(columns.header(CREDIT)));
    }
    for (Header credit :
        columns.isMapped(CREDIT) ? List.<Header>of() : prices.withRole(MoneyRole.CREDIT)) {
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

  /** A formula cannot apply a percentage, so one that surely changes the cost stops the file. */
  private void accountForPercentages() {
    boolean listPrices = terms.get(0).quantity() != null;
    for (Header header : columns.free(h -> isPercentage(h) && sample.isNumeric(h))) {
      columns.explain(header, "a percentage is not applied to the amount");
      if (listPrices && MoneyRole.namesADiscount(header)) {
        doubts.add(
            new Doubt(
                header,
                header.quoted()
                    + " cannot be taken off the price; add a column with each row's total, or leave it out with --map ignore="
                    + header.quoted()
                    + "."));
      }
    }
  }

  private static boolean isPercentage(Header header) {
    return header.text().contains("%") || header.hasAny("pct percent percentage prozent");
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
