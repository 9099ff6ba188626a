package io.tstar.ingest.tables;

import io.tstar.ingest.options.DateOrder;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.values.NumberScanner;
import io.tstar.ingest.vocabulary.DateWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.Period;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Counts the names in a row that tstar knows, or that the user has mapped. */
public final class HeaderScore implements ToIntFunction<List<Header>> {
  private final Set<String> mapped;

  public HeaderScore(ReadOptions options) {
    mapped = options.columns().values().stream().map(Header::keyOf).collect(Collectors.toSet());
  }

  @Override
  public int applyAsInt(List<Header> headers) {
    int known = 0;
    int periods = 0;
    boolean values = false;
    for (Header header : headers) {
      if (header.key().isEmpty()) {
        continue;
      }
      if (mapped.contains(header.key()) || isKnown(header)) {
        known++;
      } else if (isPeriod(header)) {
        periods++;
      } else {
        values |= isValue(header.text());
      }
    }
    // Years and dates count as names only in a row that has no other numbers. One of them alone is
    // more often a value in a title, as in "Year, 2024".
    return known > 0 && !values && periods > 1 ? known + periods : known;
  }

  private static boolean isKnown(Header header) {
    for (Field field : Field.values()) {
      if (field.isNamedBy(header)) {
        return true;
      }
    }
    return header.words().size() <= 3 && (header.suggestsAmount() || header.suggestsDate());
  }

  /** Whether it could head a column of totals: a year, a month, or a month's first day. */
  static boolean isPeriod(Header header) {
    boolean month = DateWords.month(header.text()) > 0;
    return month || Period.find(asMonth(header.text()), 0) != null;
  }

  /** A spreadsheet stores "Jan 2024" as the month's first day, and accounts name it by its last. */
  public static String asMonth(String text) {
    if (text.matches("\\d{4}-\\d\\d-01([T ]00:00.*)?")) {
      return text.substring(0, "yyyy-mm".length());
    }
    for (DateOrder order : List.of(DateOrder.DMY, DateOrder.MDY)) {
      LocalDate day = text.matches("\\d+([-/.]\\d+){2}") ? Dates.parse(text, order) : null;
      if (day != null && day.getDayOfMonth() == day.lengthOfMonth()) {
        return YearMonth.from(day).toString();
      }
    }
    return text;
  }

  static boolean isValue(String text) {
    return new NumberScanner(true).scan(text.toCharArray(), 0, text.length()) || Dates.isDate(text);
  }
}
