package io.tstar.ingest.vocabulary;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.options.DateOrder;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column's name, taken apart for matching. The first release chose its columns by these word
 * lists, so they must not change; newer judgements are in {@link Field} and {@link MoneyRole}.
 */
public record Header(int column, String text, List<String> words, String key) {
  static final Set<String> CURRENCIES =
      setOf("eur usd gbp chf cad aud nzd mxn pln sek nok dkk czk zar inr jpy brl");
  private static final Set<String> VOLUMES =
      setOf("l ltr liter liters litre litres litro litros gal gallon gallons kwh kg");
  private static final Set<String> UNITS =
      setOf("km kms mi mile miles kilometers kilometres h hr hrs hour hours std years days");
  private static final Set<String> LINKS = setOf("in en");
  private static final Set<String> PER =
      setOf("per pro je par por unit unitaire unitario each rate");
  private static final Set<String> MONEY =
      setOf(
          "cost costs amount total subtotal price charges betrag kosten preis montant cout prix importe coste costo monto precio");
  static final Set<String> TAXES = setOf("tax vat gst mwst ust tva iva");
  static final Set<String> WITH_OR_WITHOUT =
      setOf("incl inc including excl ex excluding inkl exkl before after with sin con");
  private static final Set<String> NOT_PAID =
      setOf(
          "id no code type category center centre centro date currency discount estimated estimate"
              + " budget average avg running cumulative ytd balance savings distance time qty quantity"
              + " fuelconsumed exempt sale sold resale purchase");
  private static final Set<String> DAYS = setOf("date datum fecha");
  private static final Set<String> OTHER_DAYS =
      setOf("due next last previous sale sold birth expiry expiration in purchase begin");
  private static final Set<String> BOOKING_DAYS =
      setOf(
          "post posted posting added created updated modified entered statement billing payment buchungsdatum");

  private static final Pattern THOUSANDS =
      Pattern.compile(
          "(?i)(?<!\\d[ ,.'’]?)000(?!\\d)|\\b(thousands?|tsd|tausend|milliers|[tk](eur|usd|gbp|chf))\\b"
              + "|\\b[tk][€$£]|[€$£]k\\b");

  public static Header of(int column, String text) {
    StringBuilder spaced = new StringBuilder();
    char previous = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean hump = Character.isUpperCase(c) && Character.isLowerCase(previous);
      spaced.append(hump ? " " : "");
      switch (c) {
        case '#' -> spaced.append(" no ");
        case '€' -> spaced.append(" eur ");
        case '£' -> spaced.append(" gbp ");
        case 'œ' -> spaced.append("oe");
        default -> spaced.append(c);
      }
      previous = c;
    }
    List<String> words = List.of(Categories.fold(spaced.toString()).split(" ", -1));
    return new Header(column, text, words, String.join("", words));
  }

  public static String keyOf(String text) {
    return of(0, text).key();
  }

  static Set<String> setOf(String words) {
    return Set.of(words.split(" ", -1));
  }

  public String quoted() {
    return text.isEmpty() ? "column " + (column + 1) : BadInputException.quote(text);
  }

  public String keyWithoutCurrency() {
    return keyWithout(CURRENCIES);
  }

  public String keyWithoutUnit() {
    return has(VOLUMES) ? keyWithout(VOLUMES) : keyWithout(UNITS);
  }

  /** "date" for "Date (dd/mm/yyyy)". */
  public String keyWithoutRemark() {
    int bracket = text.indexOf('(');
    return bracket > 0 ? keyOf(text.substring(0, bracket)) : key;
  }

  /** Whether it ends in a remark in brackets that names no unit, such as "(optional)". */
  boolean hasIdleRemark() {
    return text.indexOf('(') > 0
        && !has(UNITS)
        && !has(VOLUMES)
        && !has(PER)
        && text.indexOf('%') < 0;
  }

  /** Whether any of its words is among these, which are folded and parted by spaces. */
  public boolean hasAny(String folded) {
    return !Collections.disjoint(words, List.of(folded.split(" ", -1)));
  }

  /** The unit in a header such as "Odometer (mi)" or "Engine hours", or null. */
  public @Nullable MeterUnit meterUnit() {
    for (String word : words) {
      MeterUnit unit = CellWords.meterUnit(word);
      if (unit != null) {
        return unit;
      }
    }
    if (key.startsWith("kmstand") || key.startsWith("kilomet") || key.endsWith("kilometros")) {
      return MeterUnit.KM;
    }
    return Field.HOURS.isNamedBy(this) ? MeterUnit.H : null;
  }

  private String keyWithout(Set<String> endings) {
    int end = words.size();
    while (end > 1
        && (endings.contains(words.get(end - 1)) || LINKS.contains(words.get(end - 1)))) {
      end--;
    }
    return end == words.size() ? key : String.join("", words.subList(0, end));
  }

  /** The ISO code in a header such as "Cost (EUR)", or null. */
  public @Nullable String currency() {
    String last = words.get(words.size() - 1);
    return CURRENCIES.contains(last) ? last.toUpperCase(Locale.ROOT) : null;
  }

  /** Whether it says so, as "Cost (£000)" and "Kosten in TEUR" do. */
  public boolean isInThousands() {
    return THOUSANDS.matcher(text).find() && words.stream().noneMatch(PER::contains);
  }

  /** The order in a header such as "Date (dd/mm/yyyy)", or null. */
  public @Nullable DateOrder dateOrder() {
    if (key.contains("ddmmy")
        || key.contains("ttmmj")
        || key.contains("jjmma")
        || key.contains("ddmma")) {
      return DateOrder.DMY;
    }
    return key.contains("mmddy") ? DateOrder.MDY : null;
  }

  public boolean isVolume() {
    return (has(VOLUMES) && !has(UNITS) && !isRate())
        || key.equals("usgallons")
        || key.equals("fuelconsumed");
  }

  /** Whether it is money for one litre, hour or mile, which is never a total. */
  public boolean isRate() {
    boolean overUnit = text.indexOf('/') >= 0 && (has(VOLUMES) || has(UNITS));
    return has(PER) || overUnit || Field.UNIT_PRICE.firstReleaseRank(this) != Field.UNRANKED;
  }

  public boolean isPricePerVolume() {
    return isRate() && !has(UNITS) && (has(MONEY) || has(CURRENCIES));
  }

  /** Whether a header that is in no list, such as "Workshop cost", speaks of money paid. */
  public boolean suggestsAmount() {
    String bare = keyWithoutCurrency();
    boolean money =
        has(MONEY)
            || CURRENCIES.contains(key)
            || bare.endsWith("kosten")
            || bare.endsWith("betrag");
    return money
        && Field.PRICE.firstReleaseRank(this) == Field.UNRANKED
        && !(isRate() || has(NOT_PAID) || has(VOLUMES) || has(UNITS))
        && (!has(TAXES) || has(WITH_OR_WITHOUT));
  }

  public boolean suggestsDate() {
    boolean day =
        has(DAYS) || key.endsWith("datum") || (key.endsWith("date") && !key.endsWith("update"));
    return day
        && !has(OTHER_DAYS)
        && Field.IN_SERVICE.firstReleaseRank(this) == Field.UNRANKED
        && Field.SALE_DATE.firstReleaseRank(this) == Field.UNRANKED;
  }

  /** Whether it is the day on which a cost was booked, rather than incurred. */
  public boolean isBookingDate() {
    return has(BOOKING_DAYS);
  }

  /** Whether its numbers are plainly not money. */
  public boolean suggestsMeasure() {
    return has(UNITS) || has(NOT_PAID) || key.contains("meter") || key.endsWith("itude");
  }

  boolean has(Set<String> any) {
    for (String word : words) {
      if (any.contains(word)) {
        return true;
      }
    }
    return false;
  }
}
