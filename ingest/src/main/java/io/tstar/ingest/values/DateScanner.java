package io.tstar.ingest.values;

import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.vocabulary.DateWords;
import io.tstar.input.Limits;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/**
 * Takes a date apart, leaving open the order of its numbers. One instance serves a whole column.
 */
final class DateScanner {
  /** How a date is written. Only NUMBERS depends on the order. */
  enum Spelling {
    YEAR_FIRST,
    MONTH_NAME,
    SPREADSHEET_NUMBER,
    UNIX_TIME,
    NUMBERS
  }

  private static final int DAYS_FROM_1900_TO_1970 = 25_569;
  // Date numbers for 1950 and 2100. Anything outside is a year, a reading or a slip.
  private static final int LEAST_DATE_NUMBER = 18_264;
  private static final int MOST_DATE_NUMBER = 73_051;
  // POSIX reads the two-digit years 69 to 99 as 19xx.
  private static final int FIRST_YEAR_OF_LAST_CENTURY = 69;
  private static final int LONGEST = 80;
  private static final String SEPARATORS = "-/., '年月日";

  private final int dateNumberOffset;
  private final long[] parts = new long[3];
  private final int[] lengths = new int[3];
  private Spelling spelling = Spelling.YEAR_FIRST;
  private char separator;

  DateScanner(int dateNumberOffset) {
    this.dateNumberOffset = dateNumberOffset;
  }

  Spelling spelling() {
    return spelling;
  }

  boolean isDotted() {
    return separator == '.';
  }

  /** Whether the text has the shape of a date. The other methods then describe it. */
  boolean scan(char[] chars, int from, int to) {
    if (to - from > LONGEST) {
      return false;
    }
    if (scanParts(chars, from, to)) {
      return true;
    }
    // Full-width digits and odd spaces are rare enough to pay for a second look.
    char[] plain =
        Normalizer.normalize(new String(chars, from, to - from), Normalizer.Form.NFKC)
            .toCharArray();
    return scanParts(plain, 0, plain.length);
  }

  private boolean scanParts(char[] chars, int from, int to) {
    int count = 0;
    int month = 0;
    int i = from;
    while (i < to && count < (month == 0 ? 3 : 2)) {
      int start = i;
      if (isDigit(chars[i])) {
        long value = 0;
        for (; i < to && isDigit(chars[i]); i++) {
          value = value * 10 + (chars[i] - '0');
        }
        if (i - start > 4) {
          return count == 0 && month == 0 && scanLoneNumber(value, i - start, chars, i, to);
        }
        separator = count == 0 && i < to ? chars[i] : separator;
        parts[count] = value;
        lengths[count++] = i - start;
      } else if (SEPARATORS.indexOf(chars[i]) >= 0) {
        i++;
      } else {
        while (i < to && Character.isLetter(chars[i])) {
          i++;
        }
        int named = DateWords.month(new String(chars, start, i - start));
        if (named < 0) {
          return false;
        }
        // "mar" is also Tuesday in French and Spanish, so the later name counts.
        month = named > 0 ? named : month;
      }
    }
    if (count != (month == 0 ? 3 : 2) || (i < to && !isTime(chars, i, to))) {
      return false;
    }
    if (month != 0) {
      int year = lengths[0] == 4 ? 0 : 1;
      return lengths[year] % 2 == 0
          && set(Spelling.MONTH_NAME, fullYear(year), month, parts[1 - year]);
    }
    spelling = lengths[0] == 4 ? Spelling.YEAR_FIRST : Spelling.NUMBERS;
    return lengths[0] == 4 || lengths[2] % 2 == 0;
  }

  private boolean scanLoneNumber(long value, int digits, char[] chars, int end, int to) {
    if ((digits == 8 && (end == to || isTime(chars, end, to))) || (digits == 14 && end == to)) {
      long day = digits == 8 ? value : value / 1_000_000;
      return set(Spelling.YEAR_FIRST, day / 10_000, day / 100 % 100, day % 100);
    }
    for (int i = end; i < to; i++) {
      if (i == end ? chars[i] != '.' && chars[i] != ',' : !isDigit(chars[i])) {
        return false;
      }
    }
    if (digits == 10 || digits == 13) {
      return set(Spelling.UNIX_TIME, value / (digits == 10 ? 86_400 : 86_400_000));
    }
    return digits == 5
        && value >= LEAST_DATE_NUMBER
        && value <= MOST_DATE_NUMBER
        && set(Spelling.SPREADSHEET_NUMBER, value + dateNumberOffset - DAYS_FROM_1900_TO_1970);
  }

  /** Whether what follows a date is a time or a zone, and not a second date or a remark. */
  private static boolean isTime(char[] chars, int from, int to) {
    char first = chars[from];
    if (to - from == 1) {
      return first == 'Z' || first == '.' || first == '日';
    }
    if (first == 'T' || first == 't') {
      return isDigit(chars[from + 1]);
    }
    int digits = 0;
    for (int i = from; i < to && digits <= 2 && first != ':'; i++) {
      if (isDigit(chars[i])) {
        digits++;
      } else if (digits > 0) {
        boolean dottedTime = chars[i] == '.' && first == ' ' && to - i == 3;
        return chars[i] == ':' || chars[i] == 'h' || dottedTime;
      }
    }
    return false;
  }

  private boolean set(Spelling spelling, long epochDay) {
    LocalDate date = LocalDate.ofEpochDay(epochDay);
    return set(spelling, date.getYear(), date.getMonthValue(), date.getDayOfMonth());
  }

  private boolean set(Spelling spelling, long year, long month, long day) {
    this.spelling = spelling;
    parts[0] = year;
    parts[1] = month;
    parts[2] = day;
    return true;
  }

  /** Whether it may be in this order. Year first is thought of only where hyphens suggest it. */
  boolean fits(DateOrder order) {
    if (spelling == Spelling.NUMBERS && order == DateOrder.YMD && separator != '-') {
      return false;
    }
    return date(order) != null;
  }

  /** Whether it could be two different days. */
  boolean isOpen() {
    boolean dayFirst = fits(DateOrder.DMY);
    boolean monthFirst = fits(DateOrder.MDY);
    return spelling == Spelling.NUMBERS
        && ((dayFirst && monthFirst && parts[0] != parts[1])
            || ((dayFirst || monthFirst) && fits(DateOrder.YMD)));
  }

  /** The day, or null if the calendar has none such. */
  @Nullable LocalDate date(DateOrder order) {
    if (spelling != Spelling.NUMBERS) {
      return of(parts[0], parts[1], parts[2]);
    }
    return switch (order) {
      case DMY -> of(fullYear(2), parts[1], parts[0]);
      case MDY -> of(fullYear(2), parts[0], parts[1]);
      case YMD -> lengths[0] == 2 && lengths[2] == 2 ? of(fullYear(0), parts[1], parts[2]) : null;
    };
  }

  private long fullYear(int part) {
    long year = parts[part];
    return lengths[part] > 2 ? year : year + (year < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900);
  }

  private static @Nullable LocalDate of(long year, long month, long day) {
    if (year < Limits.EARLIEST_YEAR || month < 1 || month > 12 || day < 1) {
      return null;
    }
    boolean real = day <= 28 || day <= YearMonth.of((int) year, (int) month).lengthOfMonth();
    return real ? LocalDate.of((int) year, (int) month, (int) day) : null;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
