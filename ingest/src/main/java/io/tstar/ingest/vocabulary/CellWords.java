package io.tstar.ingest.vocabulary;

import io.tstar.event.MeterUnit;
import io.tstar.settings.Categories;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the words in cells say of a row: that it is a total, cancelled, a credit or a purchase. */
public final class CellWords {
  private static final Set<String> TOTALS =
      Header.setOf(
          "total totals subtotal subtotals sum summe gesamt gesamtsumme zwischensumme monatssumme"
              + " jahressumme endsumme insgesamt ergebnis gesamtergebnis totaux somme suma totales");
  private static final Set<String> TOTAL_QUALIFIERS =
      Header.setOf(
          "grand sub sous general month monthly year yearly annual quarter period vehicle unit"
              + " invoice order cost costs for all of the monat mois mensuel mes mensual");
  private static final Set<String> YES = Header.setOf("true yes y 1 x ja oui si wahr vrai");
  private static final Set<String> CANCELLED =
      Header.setOf(
          "cancelled canceled cancel void voided deleted rejected declined denied refused aborted"
              + " abandoned storniert abgelehnt geloscht abgebrochen annule annulee refuse rejete"
              + " anulado anulada cancelado cancelada rechazado rechazada");
  private static final Set<String> NOT_INCURRED =
      Header.setOf(
          "draft estimate estimated quote quoted quotation planned proposed scheduled entwurf angebot"
              + " kostenvoranschlag geplant brouillon devis planifie borrador presupuesto planificado");
  private static final Set<String> CREDIT_MARKS =
      Header.setOf("h haben c cr cred credit credito haber");
  private static final Set<String> DEBIT_MARKS =
      Header.setOf("s soll d dr db deb debit debito debe");
  private static final Pattern CREDIT_DOCUMENT =
      Pattern.compile(
          "(\\w+ )?(credit( note| memo| invoice)?|refund|rebate|reimbursement|gutschrift|erstattung"
              + "|ruckerstattung|avoir|remboursement|abono|reembolso|nota de credito)|credit card credit");
  private static final Pattern CARRIED_BALANCE =
      Pattern.compile(
          "(opening|closing|beginning|ending|previous|starting) balance|net movement|ubertrag"
              + "|(balance )?(brought|carried) forward|balance( forward| b f| c f)?|saldovortrag"
              + "|(anfangs|end)?saldo( inicial| final| anterior)?|solde( initial| final)?");
  private static final String VEHICLE = "(vehicle|van|truck|car|bus|asset|machine|equipment|unit)";
  private static final Pattern PURCHASE =
      Pattern.compile(
          "purchase price|(initial|capital) purchase|acquisition( cost)?|"
              + VEHICLE
              + " (purchase|acquisition)|(purchase|acquisition) of (the |new )?"
              + VEHICLE
              + "|kaufpreis|fahrzeugkauf|anschaffung(skosten|spreis)?|prix d achat"
              + "|achat (du |de )?vehicule|precio de compra|compra (del |de )?vehiculo");
  private static final Pattern SALE =
      Pattern.compile(
          "(sale|selling) price|(sale|disposal|auction) proceeds|"
              + VEHICLE
              + " (sale|disposal|sold)|(sale|disposal) of (the )?"
              + VEHICLE
              + "|verkaufspreis|verkaufserlos|fahrzeugverkauf|prix de vente"
              + "|vente (du |de )?vehicule|precio de venta|venta (del |de )?vehiculo");
  private static final Set<String> BUYING =
      Header.setOf("purchase purchased bought acquisition capex kauf anschaffung achat compra");
  private static final Set<String> SELLING =
      Header.setOf(
          "sale sold disposal proceeds auction trade verkauf verkauft vente cession venta");

  private CellWords() {}

  private static List<String> wordsOf(String text) {
    return List.of(Categories.fold(text).split(" ", -1));
  }

  /** Whether the text begins or ends with a word for "total". */
  public static boolean isTotalLabel(String text) {
    List<String> words = wordsOf(text);
    return TOTALS.contains(words.get(0))
        || TOTALS.contains(words.get(words.size() - 1))
        || isOnlyATotalLabel(text);
  }

  /**
   * Whether the text says "total" and no more, as "Monthly total" does and "Total loss" does not.
   */
  public static boolean isOnlyATotalLabel(String text) {
    List<String> words = wordsOf(text);
    return !Collections.disjoint(words, TOTALS)
        && words.stream()
            .allMatch(word -> TOTALS.contains(word) || TOTAL_QUALIFIERS.contains(word));
  }

  /** Whether it labels a balance that a ledger carries from one page or period to the next. */
  public static boolean isCarriedBalance(String text) {
    return CARRIED_BALANCE.matcher(Categories.fold(text)).matches();
  }

  public static boolean isYes(String text) {
    return YES.contains(Categories.fold(text));
  }

  /** Whether a status says that the order was called off. */
  public static boolean isCancelled(String status) {
    List<String> words = wordsOf(status);
    return words.size() <= 4 && !words.contains("not") && !Collections.disjoint(words, CANCELLED);
  }

  /** Whether a status says that the work is only planned or quoted. */
  public static boolean isNotIncurred(String status) {
    List<String> words = wordsOf(status);
    return words.size() <= 2 && NOT_INCURRED.contains(words.get(0));
  }

  /** -1 for a mark such as "CR" or "Haben", 1 for "DR" or "Soll", and 0 for any other text. */
  public static int signOf(String mark) {
    String folded = Categories.fold(mark);
    if (mark.equals("-") || CREDIT_MARKS.contains(folded)) {
      return -1;
    }
    return mark.equals("+") || DEBIT_MARKS.contains(folded) ? 1 : 0;
  }

  /** Whether a document's type, such as "Credit note", says that money came back. */
  public static boolean isCreditDocument(String type) {
    return CREDIT_DOCUMENT.matcher(Categories.fold(type)).matches();
  }

  /** Whether the text can only mean the purchase of the asset itself. */
  public static boolean namesThePurchase(String text) {
    return PURCHASE.matcher(Categories.fold(text)).matches();
  }

  /** Whether the text can only mean the sale of the asset itself. */
  public static boolean namesTheSale(String text) {
    return SALE.matcher(Categories.fold(text)).matches();
  }

  public static boolean speaksOfBuying(String text) {
    return !Collections.disjoint(wordsOf(text), BUYING) || namesThePurchase(text);
  }

  public static boolean speaksOfSelling(String text) {
    return !Collections.disjoint(wordsOf(text), SELLING) || namesTheSale(text);
  }

  public static @Nullable MeterUnit meterUnit(String text) {
    return switch (Categories.fold(text)) {
      case "km", "kms", "kilometer", "kilometers", "kilometre", "kilometres", "kilometros" ->
          MeterUnit.KM;
      case "mi", "mile", "miles", "meilen", "millas" -> MeterUnit.MI;
      case "h", "hr", "hrs", "hour", "hours", "engine hours", "std", "stunden", "heures", "horas" ->
          MeterUnit.H;
      default -> null;
    };
  }
}
