package io.tstar.ingest.values;

import io.tstar.ingest.options.DateOrder;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date as people and spreadsheets write it, the same in every locale and time zone. */
public final class Dates {
  private static final String NO_YEAR = "(0000|0001|1753|1899|1900|2099|2999|4712|9999)";
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "[0./\\- :]+|99991231|("
              + NO_YEAR
              + "[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/. ]\\w{1,3}[-/. ]"
              + NO_YEAR
              + ")([ T].*)?");

  private Dates() {}

  /**
   * The calendar day as written, whatever time follows it. Unix times count in UTC. It never
   * throws.
   *
   * @param order how to read 03/04/2024, or null to accept only what has one reading
   * @return null if the text is no date, or could be two
   */
  public static @Nullable LocalDate parse(String text, @Nullable DateOrder order) {
    DateScanner scanner = new DateScanner(0);
    char[] chars = text.strip().toCharArray();
    if (!scanner.scan(chars, 0, chars.length)) {
      return null;
    }
    if (order != null) {
      return scanner.date(order);
    }
    for (DateOrder possible : DateOrder.values()) {
      if (scanner.fits(possible)) {
        return scanner.isOpen() ? null : scanner.date(possible);
      }
    }
    return null;
  }

  /** Whether the text is a date in some order of day and month. */
  public static boolean isDate(String text) {
    return parse(text, DateOrder.DMY) != null || parse(text, DateOrder.MDY) != null;
  }

  /** Whether the text is what databases write for "no date", such as 00.00.0000 or 9999-12-31. */
  public static boolean isPlaceholder(String text) {
    return PLACEHOLDER.matcher(text).matches();
  }
}
