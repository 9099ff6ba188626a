package io.tstar.ingest.vocabulary;

import io.tstar.settings.Categories;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A year, half-year, quarter or month, from its first day to its last. */
public record Period(LocalDate first, LocalDate last) {
  private static final int EARLIEST_YEAR = 1950;
  private static final int LATEST_YEAR = 2099;
  private static final int LONGEST = 80;
  private static final Pattern SPLIT_YEAR =
      Pattern.compile(
          "(?i)(fy ?)?(?<![\\d/-])((?:19|20)\\d\\d) ?[-/–] ?(\\d{4}|\\d\\d)(?![\\d/-])");

  /** A year such as 2023/24 does not say when it begins. July is the least wrong guess. */
  private static final int FIRST_FISCAL_MONTH = 7;

  private static final Pattern TOKEN = Pattern.compile("\\d+|\\D+");
  private static final Set<String> YEAR_WORDS = Header.setOf("fy cy year jahr annee ano in de");

  /** A period that a text names, and the words that stand beside it, as "cost" in "Cost 2024". */
  public record Named(Period period, String rest) {}

  public static Period ofMonths(int year, int firstMonth, int months) {
    LocalDate first = LocalDate.of(year, firstMonth, 1);
    return new Period(first, first.plusMonths(months).minusDays(1));
  }

  /** Whether the other period lies within this one and is shorter. */
  public boolean encloses(Period other) {
    return !equals(other) && !first.isAfter(other.first) && !last.isBefore(other.last);
  }

  /** The period of a text such as "2024", "2024-03", "03/2024", "Mar-24" or "Q1 2024", or null. */
  public static @Nullable Period parse(String text) {
    Named named = find(text, 0);
    return named == null || !named.rest.isEmpty() ? null : named.period;
  }

  /**
   * Finds a period among other words.
   *
   * @param givenYear the year of a month or quarter that names none, or 0
   */
  public static @Nullable Named find(String text, int givenYear) {
    Named special = text.length() > LONGEST ? null : findSplitYear(text);
    return special != null ? special : findCalendarPeriod(text, givenYear);
  }

  private static @Nullable Named findSplitYear(String text) {
    Matcher split = SPLIT_YEAR.matcher(text);
    if (split.find()) {
      int year = Integer.parseInt(split.group(2));
      int next = Integer.parseInt(split.group(3));
      // "2011-12" is December, unless it is called a fiscal year.
      if ((year + 1) % 100 == next % 100 && (next > 12 || split.group(1) != null)) {
        return new Named(
            ofMonths(year, FIRST_FISCAL_MONTH, 12),
            Categories.fold(split.replaceFirst(" ")).strip());
      }
    }
    return null;
  }

  private static @Nullable Named findCalendarPeriod(String text, int givenYear) {
    List<String> numbers = new ArrayList<>();
    StringJoiner rest = new StringJoiner(" ");
    int month = 0;
    int months = 1;
    boolean fiscal = false;
    for (String token : text.length() > LONGEST ? List.<String>of() : tokens(text)) {
      if (token.charAt(0) >= '0' && token.charAt(0) <= '9') {
        numbers.add(token);
      } else if (month == 0 && DateWords.month(token) > 0) {
        month = DateWords.month(token);
      } else if (token.equals("q")) {
        months = 3;
      } else if (token.equals("h") && text.matches("(?i).*\\bh[12]\\b.*")) {
        months = 6;
      } else if (YEAR_WORDS.contains(token)) {
        fiscal |= token.equals("fy");
      } else {
        rest.add(token);
      }
    }
    int year = takeYear(numbers, month > 0 || fiscal);
    boolean yearWritten = year != 0;
    year = yearWritten ? year : givenYear;
    if (year < EARLIEST_YEAR || year > LATEST_YEAR || numbers.size() > (month > 0 ? 0 : 1)) {
      return null;
    }
    if (numbers.isEmpty()) {
      Period period = month > 0 ? ofMonths(year, month, 1) : ofMonths(year, 1, 12);
      return month > 0 || yearWritten ? new Named(period, rest.toString()) : null;
    }
    int number = numbers.get(0).length() > 2 ? 0 : Integer.parseInt(numbers.get(0));
    if (number < 1 || number > 12 / months) {
      return null;
    }
    return new Named(ofMonths(year, months * (number - 1) + 1, months), rest.toString());
  }

  private static List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>();
    for (String word : Header.of(0, text).words()) {
      TOKEN.matcher(word).results().forEach(match -> tokens.add(match.group()));
    }
    return tokens;
  }

  /** Takes the year out of the numbers, and gives it, or 0. */
  private static int takeYear(List<String> numbers, boolean mayBeShort) {
    if (numbers.size() == 1 && numbers.get(0).length() == 6) {
      String both = numbers.get(0);
      numbers.set(0, both.substring(4));
      return Integer.parseInt(both.substring(0, 4));
    }
    for (int i = 0; i < numbers.size(); i++) {
      if (numbers.get(i).length() == 4) {
        return Integer.parseInt(numbers.remove(i));
      }
    }
    boolean isShort = mayBeShort && numbers.size() == 1 && numbers.get(0).length() == 2;
    return isShort ? 2000 + Integer.parseInt(numbers.remove(0)) : 0;
  }
}
