package io.tstar.input;

/** Figures and text as people read them, the same in every locale. */
public final class Words {
  private Words() {}

  /** An amount in whole units, or with cents when it is small: 12,400 or 0.43. */
  public static String money(double amount) {
    return Math.abs(amount) < 100 ? decimal(amount, 2) : decimal(amount, 0);
  }

  /** An age, such as "6.4 years". */
  public static String years(double years) {
    return decimal(years, 1) + " years";
  }

  /** A share of one as a whole percentage. */
  public static String percent(double share) {
    return Math.round(share * 100) + "%";
  }

  /** A count with its noun, such as "1 asset" or "1,200 assets". */
  public static String count(long count, String noun) {
    return decimal((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A number with thousands separators. It avoids String.format, which is ten times slower. */
  public static String decimal(double value, int places) {
    long scaled = Math.round(Math.abs(value) * Math.pow(10, places));
    StringBuilder text = new StringBuilder(Long.toString(scaled));
    while (text.length() <= places) {
      text.insert(0, '0');
    }
    int point = text.length() - places;
    if (places > 0) {
      text.insert(point, '.');
    }
    for (int at = point - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return value < 0 && scaled > 0 ? "-" + text : text.toString();
  }

  /** The text with control characters, which a terminal would obey, replaced by spaces. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i])) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
