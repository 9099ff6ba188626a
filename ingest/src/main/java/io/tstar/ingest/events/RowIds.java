package io.tstar.ingest.events;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Ids for rows that have none. Users' topics hold these for ever: any change to the arithmetic
 * would make every file count twice when it is imported again.
 *
 * <p>An id is "r" and 13 base-32 digits of a hash of the row's parsed asset, date, amount, category
 * word and reading; the second such row in a file adds "-2". Texts are hashed by FNV-1a and joined
 * by the finaliser of SplitMix64 (Steele, Lea and Flood, 2014). Ids need differ only within an
 * asset, where two of 100,000 rows clash with a chance of 3 in 10 billion.
 */
final class RowIds {
  private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
  private static final int LENGTH = 14;
  private static final int DIGITS_IN_A_LONG = 18;
  private static final int MONTHS_APART = 128;

  /**
   * Equal rows have the same date, so each month can have a tally of its own. A file in date order
   * then works on one small tally at a time, which fits the processor's cache. To bound their
   * number, months that lie about ten years apart share a tally.
   */
  private final Tally[] seenByMonth = new Tally[MONTHS_APART];

  private final char[] id = new char[LENGTH];

  /** The id of the next row with this content. {@code category} is 0 where there is none. */
  String next(
      long asset, LocalDate date, BigDecimal amount, long category, @Nullable Double meter) {
    long hash = join(join(asset, date.toEpochDay()), hash(amount));
    hash = join(join(hash, category), meter == null ? -1 : Double.doubleToLongBits(meter + 0.0));
    int occurrence = seenIn(date).add(hash);
    id[0] = 'r';
    for (int i = LENGTH - 1; i > 0; i--, hash >>>= 5) {
      id[i] = DIGITS.charAt((int) hash & 31);
    }
    String text = new String(id);
    return occurrence == 1 ? text : text + "-" + occurrence;
  }

  /** Whether the id is that of a row which repeats an earlier one. */
  static boolean isOfRepeat(String id) {
    return id.length() > LENGTH;
  }

  private Tally seenIn(LocalDate date) {
    int month = Math.floorMod(date.getYear() * 12 + date.getMonthValue(), MONTHS_APART);
    if (seenByMonth[month] == null) {
      seenByMonth[month] = new Tally();
    }
    return seenByMonth[month];
  }

  /** The same for 12.5 and 12.50. */
  private static long hash(BigDecimal amount) {
    BigDecimal least = amount.stripTrailingZeros();
    long digits =
        least.precision() <= DIGITS_IN_A_LONG
            ? least.scaleByPowerOfTen(least.scale()).longValue()
            : hash(least.unscaledValue().toString());
    return join(digits, least.scale());
  }

  static long hash(String text) {
    return hash(text.toCharArray(), 0, text.length());
  }

  static long hash(char[] chars, int from, int to) {
    long hash = 0xCBF29CE484222325L;
    for (int i = from; i < to; i++) {
      hash = (hash ^ chars[i]) * 0x100000001B3L;
    }
    return mix(hash);
  }

  static long join(long first, long second) {
    return mix(mix(first + 0x9E3779B97F4A7C15L) + second);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
