package io.tstar.ingest.rows;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** Writes a spreadsheet's numbers as the text that the later steps read. */
final class SheetNumbers {
  /** Excel shows 15 digits; those after them are noise from binary arithmetic. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final int LAST_DATE_NUMBER = 2_958_465;
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private final int dateNumberOffset;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  SheetNumbers(boolean datesFrom1904) {
    dateNumberOffset = datesFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;
  }

  int dateNumberOffset() {
    return dateNumberOffset;
  }

  void append(double number, int formatId, String format, Row row) {
    if (Double.isFinite(number)) {
      append(BigDecimal.valueOf(number), formatId, format, row);
    } else {
      row.append("#ERROR", false);
    }
  }

  void append(BigDecimal stored, int formatId, String format, Row row) {
    BigDecimal number = stored.round(SHOWN_DIGITS).stripTrailingZeros();
    boolean date =
        isBuiltInDate(formatId) || dateFormats.computeIfAbsent(format, SheetNumbers::showsDate);
    if (date && number.signum() >= 0 && number.doubleValue() < LAST_DATE_NUMBER) {
      row.append(DAY_ZERO.plusDays(number.longValue() + dateNumberOffset).toString(), false);
      return;
    }
    String digits = number.toPlainString();
    // The format 000 shows 7 as 007, and that is the asset's name.
    boolean padded = format.length() > digits.length() && format.chars().allMatch(c -> c == '0');
    boolean whole = number.scale() <= 0 && number.signum() >= 0;
    row.append(padded && whole ? format.substring(digits.length()) + digits : digits, true);
  }

  /** The numbered formats of ECMA-376, part 1, 18.8.30, that show a day. */
  private static boolean isBuiltInDate(int id) {
    return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
  }

  private static boolean showsDate(String format) {
    return format
        .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "")
        .matches("(?is).*(yy|d.*m|m.*d).*");
  }
}
