package io.tstar.ingest.values;

import io.tstar.ingest.options.DecimalMark;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Reads money as people and spreadsheets write it, the same in every locale. */
public final class Amounts {
  private Amounts() {}

  /**
   * The exact amount of text such as "1.204,50 €", "($950.00)" or "12.50-". It never throws.
   *
   * @param mark the decimal mark, or null to accept only what has one reading
   * @return null if the text is no amount, contradicts the mark, or could be two, as 1,250 can
   */
  public static @Nullable BigDecimal parse(String text, @Nullable DecimalMark mark) {
    NumberScanner scanner = new NumberScanner(true);
    char[] chars = text.strip().toCharArray();
    return scanner.scan(chars, 0, chars.length) ? scanner.value(mark) : null;
  }
}
