package io.tstar.ingest.vocabulary;

import io.tstar.settings.Categories;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column of numbers has to do with a row's cost, to judge by its header. */
public enum MoneyRole {
  /** The whole cost, such as "Amount". */
  TOTAL,
  /** One kind of cost, such as "Labour" or "Fuel expense". It may be the only one. */
  PIECE,
  /** The price of one litre, hour or item. */
  RATE,
  CREDIT,
  TAX,
  DISCOUNT,
  BALANCE,
  /** Money that was not spent on this row, such as an estimate or a book value. */
  NOT_SPENT,
  /** A code, a count or a measure. */
  NOT_MONEY,
  UNKNOWN;

  private static final Set<String> CODES =
      Header.setOf(
          "id no nr num number code type category center centre centro date time currency card account"
              + " acct ref reference zip postcode pct percent status name kostenstelle konto"
              + " gegenkonto year month day line row invoice order wo po ticket receipt beleg");
  private static final Set<String> MEASURES =
      Header.setOf(
          "qty quantity count hours hrs h km kms mi miles mileage distance days mpg mpge l ltr liter"
              + " liters litre litres gal gallon gallons kwh kg volume odometer odo meter octane"
              + " latitude longitude consumption");
  private static final Set<String> MONEY =
      Header.setOf(
          "cost costs amount amt total subtotal price charge charges expense expenses spend value"
              + " betrag kosten preis montant cout couts prix frais importe coste costo monto precio"
              + " gasto gastos");
  private static final Set<String> NOT_SPENT_WORDS =
      Header.setOf(
          "estimate estimated est budget budgeted quote quoted forecast planned average avg savings"
              + " exempt list retail limit replacement depreciated depreciation book residual market"
              + " sale sold resale payment due outstanding variance");
  private static final Set<String> BALANCES =
      Header.setOf("balance saldo solde running cumulative ytd ltd kumuliert cumul acumulado");
  private static final Set<String> DISCOUNTS =
      Header.setOf("discount discounts disc rabatt skonto remise descuento");
  private static final Set<String> CREDITS =
      Header.setOf(
          "credit credits refund refunds refunded rebate reimbursement reimbursed recovered payout"
              + " gutschrift erstattung");

  /** The kinds of cost that get a column of their own, each with its names. */
  private static final List<Set<String>> KINDS =
      Stream.of(
              "parts part material materials materialkosten teile ersatzteile pieces piezas repuestos",
              "labor labour lohn lohnkosten arbeit arbeitslohn arbeitskosten oeuvre doeuvre obra",
              "sublet outside external outsourced commercial subcontract subcontractor contractor"
                  + " fremdleistung fremdleistungen fremdkosten traitance externo",
              "supplies consumables sundries kleinteile",
              "fluids lubricants lube",
              "freight shipping delivery fracht versand",
              "other misc miscellaneous sonstiges sonstige autres divers otros",
              "surcharge environmental overhead markup callout")
          .map(Header::setOf)
          .toList();

  private static final Categories BUILT_IN = new Categories(Map.of());

  public static MoneyRole of(Header header) {
    boolean money = isMoney(header);
    if (Field.AMOUNT.isNamedBy(header)) {
      return TOTAL;
    }
    if (header.text().contains("%")
        || Field.ID.isNamedBy(header)
        || (header.has(CODES) && !endsInMoney(header))) {
      return NOT_MONEY;
    }
    if (header.has(BALANCES)) {
      return BALANCE;
    }
    if (header.has(NOT_SPENT_WORDS) && !header.hasAny("tax")) {
      return NOT_SPENT;
    }
    if (namesADiscount(header)) {
      return DISCOUNT;
    }
    if (header.isRate() || Field.UNIT_PRICE.isNamedBy(header)) {
      return RATE;
    }
    if (header.has(MEASURES) || header.isVolume()) {
      return NOT_MONEY;
    }
    // "Recovery" alone may also be towing.
    if (Field.CREDIT.isNamedBy(header)
        || header.has(CREDITS)
        || (header.hasAny("recovery") && header.hasAny("insurance warranty claim"))) {
      return CREDIT;
    }
    boolean tax = header.has(Header.TAXES) || header.hasAny("taxes hst pst steuer");
    if (tax && !header.has(Header.WITH_OR_WITHOUT) && !header.hasAny("road kfz pre")) {
      return TAX;
    }
    return money || !kindOf(header).isEmpty() ? PIECE : UNKNOWN;
  }

  public static boolean namesADiscount(Header header) {
    return header.has(DISCOUNTS) && !header.has(Header.WITH_OR_WITHOUT);
  }

  /** Whether the header has a word for money or a currency. */
  public static boolean isMoney(Header header) {
    return header.has(MONEY)
        || header.has(Header.CURRENCIES)
        || header.suggestsAmount()
        || header.text().contains("$");
  }

  /** "Invoice amount" is money, and "Cost centre" is not. */
  private static boolean endsInMoney(Header header) {
    List<String> words =
        header.words().stream().filter(w -> !Header.CURRENCIES.contains(w)).toList();
    return header.suggestsAmount()
        || (!words.isEmpty() && MONEY.contains(words.get(words.size() - 1)));
  }

  /** The kind of cost that a header names, the same for all its synonyms, or "". */
  public static String kindOf(Header header) {
    for (int i = 0; i < KINDS.size(); i++) {
      if (header.has(KINDS.get(i))) {
        return Integer.toString(i);
      }
    }
    String category = categoryOf(header);
    return category == null ? "" : category;
  }

  /** Whether it names a part of one workshop bill, such as its labour, and not a category. */
  public static boolean isPartOfABill(Header header) {
    return KINDS.stream().anyMatch(header::has);
  }

  /** The category in a header such as "Fuel expense" or "Reparaturkosten", or null. */
  public static @Nullable String categoryOf(Header header) {
    if (header.hasAny("non")) {
      return null;
    }
    for (String word : header.words()) {
      for (String stem :
          List.of(word, word.replaceFirst("kosten$", ""), word.replaceFirst("skosten$", ""))) {
        if (!stem.isEmpty() && BUILT_IN.knows(stem)) {
          return BUILT_IN.of(stem);
        }
      }
    }
    return header.hasAny("maint upkeep") ? "maintenance" : null;
  }
}
