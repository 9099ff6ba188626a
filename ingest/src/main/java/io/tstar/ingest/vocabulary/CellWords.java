package io.tstar.ingest.vocabulary;

import io.tstar.event.MeterUnit;
import io.tstar.settings.Categories;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the words in cells say of a row: that it is a total, a purchase or a sale. */
public final class CellWords {
  private static final Set<String> TOTALS =
      Header.setOf(
          "total totals subtotal subtotals sum summe gesamt gesamtsumme zwischensumme monatssumme"
              + " jahressumme endsumme insgesamt ergebnis gesamtergebnis totaux somme suma totales"
              + " totaal subtotaal totale totalt summa razem");
  private static final Set<String> TOTAL_QUALIFIERS =
      Header.setOf(
          "grand sub sous general month monthly year yearly annual quarter period vehicle unit"
              + " invoice order cost costs for all of the monat mois mensuel mes mensual");
  private static final Set<String> YES = Header.setOf("true yes y 1 x ja oui si wahr vrai");
  private static final Pattern CARRIED_BALANCE =
      Pattern.compile(
          "(opening|closing|beginning|ending|previous|starting) balance|net movement|ubertrag"
              + "|(balance )?(brought|carried) forward|balance( forward| b f| c f)?|saldovortrag"
              + "|(anfangs|end)?saldo( inicial| final| anterior)?|solde( initial| final)?");
  private static final Pattern ALL =
      Pattern.compile(
          "(all|alle|tous|todos)( \\w+)?|(whole|entire) fleet|fleet total|total fleet|overall|[ym]td");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(average|avg|mean|median|min(imum)?|max(imum)?|count)( (cost|amount|per \\w+))?"
              + "|durchschnitt|mittelwert|anzahl|moyenne|promedio|number of \\w+");
  private static final Set<String> DEPRECIATION =
      Header.setOf(
          "depreciation abschreibung afa wertverlust amortissement depreciacion amortizacion");
  private static final Pattern LOAN =
      Pattern.compile(
          "(vehicle |car )?(loan|finance|hire purchase)( (re)?payments?| instal?lments?| principal)?"
              + "|tilgung|kreditrate");
  private static final String VEHICLE = "(vehicle|van|truck|car|bus|asset|machine|equipment|unit)";
  private static final Pattern PURCHASE =
      Pattern.compile(
          "purchase price|(initial|capital) purchase|acquisition( cost)?|"
              + VEHICLE
              + " (purchase|acquisition|deposit)|((purchase|acquisition) of|deposit (on|for)) (the |new )?"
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
            .allMatch(
                word ->
                    TOTALS.contains(word)
                        || TOTAL_QUALIFIERS.contains(word)
                        || DateWords.month(word) > 0
                        || word.matches("(19|20)\\d\\d|q[1-4]"));
  }

  /** Whether the text stands for every category or vehicle, as "All" and "Whole fleet" do. */
  public static boolean meansAll(String text) {
    return ALL.matcher(Categories.fold(text)).matches();
  }

  /** Whether it labels a figure about the rows above, as "Average" and "Count" do. */
  public static boolean isStatistic(String text) {
    return STATISTIC.matcher(Categories.fold(text)).matches();
  }

  /** Whether it labels a balance that a ledger carries from one page or period to the next. */
  public static boolean isCarriedBalance(String text) {
    return CARRIED_BALANCE.matcher(Categories.fold(text)).matches();
  }

  public static boolean isYes(String text) {
    return YES.contains(Categories.fold(text));
  }

  /** Whether the text can only mean the purchase of the asset itself. */
  public static boolean namesThePurchase(String text) {
    return PURCHASE.matcher(Categories.fold(text)).matches();
  }

  /** Whether the text can only mean the sale of the asset itself. */
  public static boolean namesTheSale(String text) {
    return SALE.matcher(Categories.fold(text)).matches();
  }

  /** Whether a category is the loss of the asset's value, as accounts book it. */
  public static boolean namesDepreciation(String text) {
    return !Collections.disjoint(wordsOf(text), DEPRECIATION);
  }

  /** Whether a category is the paying off of the asset's price. */
  public static boolean namesALoan(String text) {
    return LOAN.matcher(Categories.fold(text)).matches();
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
