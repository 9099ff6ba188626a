package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.PARTS;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;

import io.tstar.ingest.columns.AmountFormula.Term;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tells the price of one litre, hour or item from a row's whole cost. A column that gives another
 * when multiplied by the quantity is a unit price, whatever it is called.
 */
final class UnitPrices {
  /** A total may differ from quantity times price by a rounded price, or by tax and discounts. */
  private static final double ROUNDED = 0.01;

  private static final double ROUGHLY = 0.3;

  /** A litre or a gallon of fuel costs less than this in dollars, euros and pounds. */
  private static final double MOST_PER_LITRE = 10;

  private final Columns columns;
  private final Sample sample;
  private final Set<Header> provenRates = new HashSet<>();

  UnitPrices(Columns columns, Sample sample) {
    this.columns = columns;
    this.sample = sample;
  }

  void proveRates() {
    List<Header> money = columns.free(h -> MoneyRole.isMoney(h) && sample.isNumeric(h));
    for (Header rate : columns.has(QUANTITY) ? money : List.<Header>of()) {
      if (money.stream()
          .anyMatch(total -> !total.equals(rate) && isProduct(total, rate, ROUNDED))) {
        provenRates.add(rate);
        columns.explain(rate, "the price of one unit");
      }
    }
  }

  /** The unused columns of this role. A proven unit price counts as one, whatever its name. */
  List<Header> withRole(MoneyRole role) {
    return columns.free(
        h ->
            (provenRates.contains(h) ? MoneyRole.RATE : MoneyRole.of(h)) == role
                && sample.mayBeNumeric(h));
  }

  boolean isProvenRate(Header header) {
    return provenRates.contains(header);
  }

  private boolean isProduct(Header total, Header rate, double share) {
    return columns.has(QUANTITY)
        && sample.isProductOf(total, columns.header(QUANTITY), rate, share);
  }

  /** Whether the total is below the quantity times a unit price, in the rows with a discount. */
  boolean isDiscounted(Header total, Header discount) {
    if (!columns.has(QUANTITY)) {
      return false;
    }
    Header quantity = columns.header(QUANTITY);
    return withRole(MoneyRole.RATE).stream()
        .anyMatch(
            rate ->
                sample.mostly(
                    row -> sample.at(discount, row) != 0,
                    row -> {
                      double full = sample.at(quantity, row) * sample.at(rate, row);
                      double paid = sample.at(total, row);
                      return paid < full && !Sample.agree(paid, full);
                    }));
  }

  /** "PPL" is a price per litre, or in Britain pence per litre, as its size shows. */
  boolean isInCents(Term term) {
    Header price = term.column();
    return price.key().endsWith("cents")
        || (term.quantity() != null
            && (price.hasAny("pence cents cent ct")
                || (price.hasAny("ppl cpl")
                    && sample.mostly(
                        row -> sample.at(price, row) != 0,
                        row -> sample.at(price, row) > MOST_PER_LITRE))));
  }

  /**
   * Whether the row's main cost is quantity times price, and these only come on top, as fees do.
   */
  boolean holdsOnlyExtras(List<Header> pieces) {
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

  /** Beside a quantity, a price is the total only if some other column is the price of a unit. */
  void requireNoUnitPrice(Header piece) {
    boolean price = piece.hasAny("price preis prix precio") && !piece.hasAny("total");
    if (price && columns.has(QUANTITY) && withRole(MoneyRole.RATE).isEmpty()) {
      throw totalOrUnitPrice(piece);
    }
  }

  /** Fifty litres for 1.80 is a price for each, whatever the column is called. */
  void requireNoFuelPrice(Header amount) {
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
  Optional<Term> labourByTheHour(List<Header> pieces) {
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
      return Optional.of(Term.product(hours.get(0), rates.get(0)));
    }
    return Optional.empty();
  }
}
