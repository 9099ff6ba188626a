package io.tstar.ingest.values;

import io.tstar.ingest.options.DateOrder;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Reads a date as people and spreadsheets write it, the same in every locale and time zone. */
public final class Dates {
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
}
