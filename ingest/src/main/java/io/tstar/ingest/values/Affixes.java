package io.tstar.ingest.values;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.vocabulary.CellWords;
import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stands before and after a number's digits: its sign, and its currency or unit. */
final class Affixes {
  private static final String MINUS_SIGNS = "-\u2212\u2013\u2014";
  private static final Set<String> UNITS =
      Set.of(
          "KM", "KMS", "MI", "MILES", "H", "HR", "HRS", "HOURS", "STD", "L", "LITRES", "LITERS",
          "GAL", "GALLONS", "KWH", "Y", "YRS", "YEAR", "YEARS");

  private final boolean money;
  private final StringBuilder word = new StringBuilder();
  private String knownWord = "";
  private @Nullable String knownCurrency = "";
  private String currency = "";
  private @Nullable MeterUnit knownUnit;
  private boolean bare;
  private int minuses;
  private int brackets;

  Affixes(boolean money) {
    this.money = money;
  }

  /**
   * Whether the text round the digits, which lie from {@code first} to {@code end}, makes sense.
   */
  boolean scan(char[] chars, int from, int first, int end, int to) {
    minuses = 0;
    brackets = 0;
    currency = "";
    bare = from == first && end == to;
    if (bare) {
      return true;
    }
    word.setLength(0);
    collect(chars, from, first, '(');
    int opened = brackets;
    int after = end;
    if (after < to && (chars[after] == ',' || chars[after] == '.')) {
      // In 120,- the dash stands for no cents.
      do {
        after++;
      } while (after < to && MINUS_SIGNS.indexOf(chars[after]) >= 0);
    }
    int last = to;
    if (money && to - after >= 2 && isCreditMark(chars, to)) {
      minuses++;
      last -= 2;
    }
    collect(chars, after, last, ')');
    if (!knownWord.contentEquals(word)) {
      knownWord = word.toString();
      knownUnit = CellWords.meterUnit(knownWord);
      knownCurrency = meaning(knownWord.toUpperCase(Locale.ROOT));
    }
    currency = requireNonNullElse(knownCurrency, "");
    return knownCurrency != null && brackets == 2 * opened && minuses + opened <= 1;
  }

  private static boolean isCreditMark(char[] chars, int to) {
    return chars[to - 2] == 'C'
        && (chars[to - 1] == 'R' || chars[to - 1] == 'r')
        && !Character.isLetter(chars[to - 3]);
  }

  private void collect(char[] chars, int from, int to, char bracket) {
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (c == bracket) {
        brackets++;
      } else if (MINUS_SIGNS.indexOf(c) >= 0) {
        minuses++;
      } else if (!Character.isSpaceChar(c)
          && !(c == '+' && bracket == '(')
          && (c != '.' || word.isEmpty())) {
        word.append(c);
      }
    }
  }

  private @Nullable String meaning(String word) {
    if (word.isEmpty()) {
      return "";
    }
    return money ? currencyOf(word) : UNITS.contains(word) ? "" : null;
  }

  /** The ISO code for a sign or code in capitals, the sign itself if it is shared, or null. */
  static @Nullable String currencyOf(String word) {
    return switch (word) {
      case "€", "EUR", "EURO", "EUROS" -> "EUR";
      case "£", "GBP" -> "GBP";
      case "US$", "$US", "USD" -> "USD";
      case "A$", "AU$" -> "AUD";
      case "C$", "CA$", "$CA" -> "CAD";
      case "NZ$" -> "NZD";
      case "R$" -> "BRL";
      case "ZŁ" -> "PLN";
      case "KČ" -> "CZK";
      case "₹" -> "INR";
      case "KR", "FR", "RS", "R" -> word;
      default -> {
        if (word.length() == 1) {
          yield Character.getType(word.charAt(0)) == Character.CURRENCY_SYMBOL ? word : null;
        }
        try {
          yield Currency.getInstance(word.replaceAll("\\p{Sc}", "")).getCurrencyCode();
        } catch (IllegalArgumentException e) {
          yield null;
        }
      }
    };
  }

  String currency() {
    return currency;
  }

  /** The unit written after a reading, as in "1200 mi", or null. */
  @Nullable MeterUnit meterUnit() {
    return bare ? null : knownUnit;
  }

  boolean isNegative() {
    return minuses + brackets > 0;
  }

  /**
   * Whether, with no digits, it is the "$ -" that a spreadsheet's accounting format shows for 0.
   */
  boolean isAccountingZero() {
    return minuses == 1 && !currency.isEmpty();
  }
}
