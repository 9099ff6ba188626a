package io.tstar.ingest.values;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.options.DecimalMark;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes a number apart, leaving open what a lone mark means. One instance serves a whole column.
 */
public final class NumberScanner {
  private static final int LONGEST = 64;
  private static final int DIGITS_IN_A_LONG = 18;
  private static final String SPACES = " \u00A0\u202F\u2009'’";

  private final Affixes affixes;
  private long unscaled;
  private @Nullable BigInteger large;
  private int decimals;
  private int exponent;
  private @Nullable DecimalMark mark;
  private boolean open;

  /** A scanner of money, which may have a currency, or else of measures, which may have a unit. */
  public NumberScanner(boolean money) {
    affixes = new Affixes(money);
  }

  /** The decimal mark that the number shows, or the lone mark of an open one. */
  public @Nullable DecimalMark mark() {
    return mark;
  }

  /** Whether its one mark may as well part thousands, as in 1,250. */
  public boolean isOpen() {
    return open;
  }

  /** -1, 0 or 1, which no convention changes. */
  public int signum() {
    return unscaled == 0 && large == null ? 0 : affixes.isNegative() ? -1 : 1;
  }

  public boolean endsInZero() {
    return unscaled % 10 == 0;
  }

  /** An ISO code, a sign that several currencies share such as "$", or "". */
  public String currency() {
    return affixes.currency();
  }

  @Nullable MeterUnit meterUnit() {
    return affixes.meterUnit();
  }

  /** Whether the text is a number. The other methods then describe it. */
  public boolean scan(char[] chars, int from, int to) {
    if (to - from > LONGEST) {
      return false;
    }
    if (scanParts(chars, from, to)) {
      return true;
    }
    // Only full-width forms are mended: NFKC on the whole would turn 10² into 102.
    char[] plain = Arrays.copyOfRange(chars, from, to);
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] > 0xFF00) {
        plain[i] = Normalizer.normalize(String.valueOf(plain[i]), Normalizer.Form.NFKC).charAt(0);
      }
    }
    return scanParts(plain, 0, plain.length);
  }

  private boolean scanParts(char[] chars, int from, int to) {
    int first = from;
    while (first < to && !isDigit(chars[first])) {
      first++;
    }
    int end = to;
    while (end > first && !isDigit(chars[end - 1])) {
      end--;
    }
    boolean bareFraction =
        first > from
            && first < to
            && isMark(chars[first - 1])
            && (first - 1 == from || !Character.isLetter(chars[first - 2]));
    if (bareFraction) {
      first--;
    }
    return affixes.scan(chars, from, first, end, to)
        && scanDigits(chars, first, end)
        && (first < end || affixes.isAccountingZero());
  }

  private boolean scanDigits(char[] chars, int from, int to) {
    long value = 0;
    int digits = 0;
    int run = 0;
    int groups = 0;
    char previous = 0;
    char grouping = 0;
    int end = from;
    for (; end < to && chars[end] != 'E' && chars[end] != 'e'; end++) {
      char c = chars[end];
      if (isDigit(c)) {
        value = value * 10 + (c - '0');
        digits++;
        run++;
        continue;
      }
      if (!isMark(c) && SPACES.indexOf(c) < 0) {
        return false;
      }
      if (previous != 0) {
        // A separator that another follows parts groups: of three digits, or two in India.
        boolean lakhs = run == 2 && previous == ',' && c == ',';
        if ((run != 3 && !lakhs) || (grouping != 0 && grouping != previous)) {
          return false;
        }
        grouping = previous;
      }
      groups = previous == 0 ? run : groups;
      previous = c;
      run = 0;
    }
    unscaled = value;
    large = digits > DIGITS_IN_A_LONG ? digitsOf(chars, from, end) : null;
    boolean mayLeadGroups = groups >= 1 && groups <= 3 && chars[from] != '0' && end == to;
    return scanExponent(chars, end, to) && settleMarks(previous, grouping, run, mayLeadGroups);
  }

  private boolean settleMarks(char last, char grouping, int tail, boolean mayLeadGroups) {
    boolean decimal = isMark(last) && last != grouping;
    decimals = decimal ? tail : 0;
    open = decimal && grouping == 0 && tail == 3 && mayLeadGroups;
    mark = !isMark(last) ? null : (last == '.') == decimal ? DecimalMark.POINT : DecimalMark.COMMA;
    if (decimal) {
      return grouping == 0 || mayLeadGroups;
    }
    return last == 0 || (tail == 3 && mayLeadGroups && (grouping == 0 || grouping == last));
  }

  private boolean scanExponent(char[] chars, int from, int to) {
    exponent = 0;
    if (from == to) {
      return true;
    }
    int sign = chars[from + 1] == '-' ? -1 : 1;
    int first = sign < 0 || chars[from + 1] == '+' ? from + 2 : from + 1;
    for (int i = first; i < to; i++) {
      if (!isDigit(chars[i]) || i - first >= 2) {
        return false;
      }
      exponent = exponent * 10 + sign * (chars[i] - '0');
    }
    return true;
  }

  private static BigInteger digitsOf(char[] chars, int from, int to) {
    return new BigInteger(new String(chars, from, to - from).replaceAll("\\D", ""));
  }

  /** The number under this convention, or null if it contradicts it or needs one and has none. */
  public @Nullable BigDecimal value(@Nullable DecimalMark convention) {
    if (open ? convention == null : convention != null && mark != null && mark != convention) {
      return null;
    }
    int scale = (open && mark != convention ? 0 : decimals) - exponent;
    BigDecimal value =
        large == null ? BigDecimal.valueOf(unscaled, scale) : new BigDecimal(large, scale);
    value = scale < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
    return affixes.isNegative() ? value.negate() : value;
  }

  private static boolean isMark(char c) {
    return c == '.' || c == ',';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
