package io.tstar.ingest.values;

import java.util.Map;
import java.util.Set;

/** Compares currencies that may be written as an ISO code or as a sign that several share. */
public final class Currencies {
  private static final Map<String, Set<String>> SHARED_SIGNS =
      Map.of(
          "$", Set.of("MXN", "ARS", "CLP", "COP", "UYU", "DOP", "BRL"),
          "KR", Set.of("SEK", "NOK", "DKK", "ISK"),
          "FR", Set.of("CHF", "XOF", "XAF", "XPF"),
          "RS", Set.of("INR", "PKR", "LKR", "NPR", "MUR"),
          "R", Set.of("ZAR"),
          "¥", Set.of("JPY", "CNY"));

  /** These have signs of their own that the reader knows, so no unknown sign stands for them. */
  private static final Set<String> WITH_KNOWN_SIGN = Set.of("EUR", "GBP", "USD");

  private Currencies() {}

  /** Whether the two may be one currency, as "$" and "CAD" may. An empty text fits any. */
  public static boolean mayBeOne(String one, String other) {
    return one.isEmpty()
        || other.isEmpty()
        || one.equals(other)
        || standsFor(one, other)
        || standsFor(other, one);
  }

  private static boolean standsFor(String sign, String code) {
    if (sign.length() >= 3 || code.length() < 3) {
      return false;
    }
    Set<String> codes = SHARED_SIGNS.get(sign);
    if (codes == null) {
      return !WITH_KNOWN_SIGN.contains(code);
    }
    // The codes of dollars end in D.
    return codes.contains(code) || (sign.equals("$") && code.endsWith("D"));
  }
}
