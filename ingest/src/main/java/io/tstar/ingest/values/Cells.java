package io.tstar.ingest.values;

import static java.util.Objects.requireNonNullElse;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Source;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.input.DecodedText;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Small judgements about cells that every kind of column shares. */
public final class Cells {
  private static final int SLIPS_IN = 50;
  private static final int LONGEST_PLACEHOLDER = 4;
  private static final Set<String> PLACEHOLDERS =
      Set.of("-", "--", "–", "—", "n/a", "#n/a", "null", "none", "nan", "\\n");

  private Cells() {}

  /** The cell and its line, for a message. */
  public static String place(Row row, int column) {
    return BadInputException.quote(row.text(column)) + " on line " + row.line();
  }

  /**
   * Whether the cells that show one convention prevail over those that show another, which are then
   * rejected. Where some cells could be either, a wrong choice would misread them unseen, so the
   * minority must be small enough to be slips.
   */
  public static boolean outweighs(long majority, long minority, boolean someOpen) {
    return someOpen ? majority >= SLIPS_IN * minority : majority > minority;
  }

  /** The column, or -1 if its cell is blank or only says so, as "n/a" does. */
  public static int optional(Row row, int column) {
    if (row.isBlank(column)) {
      return -1;
    }
    boolean suspect =
        row.end(column) - row.start(column) <= LONGEST_PLACEHOLDER
            && !Character.isDigit(row.chars()[row.end(column) - 1]);
    return suspect && isPlaceholder(row.text(column)) ? -1 : column;
  }

  /** Whether the text only says that there is nothing, as "n/a" does. */
  public static boolean isPlaceholder(String text) {
    return PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** A spreadsheet turns a long id into 1.23457E+11, which many invoices would then share. */
  public static boolean isMangledId(Row row, int column) {
    if (row.isBlank(column)) {
      return false;
    }
    int end = row.end(column);
    return end - row.start(column) > 5
        && row.chars()[end - 3] == '+'
        && row.chars()[end - 4] == 'E';
  }

  /** The text, or null where {@link #optional} finds none. */
  public static @Nullable String text(Row row, int column) {
    return optional(row, column) < 0 ? null : row.text(column);
  }

  /** The ISO code for what a currency column holds; null for a sign that several share. */
  public static @Nullable String currency(String text) {
    String code = currencySign(text);
    return code.length() >= 3 ? code : null;
  }

  /** The code or sign in a currency column, where fuel cards add a unit, as in "USD/Gallons". */
  public static String currencySign(String text) {
    String first = text.split("[/(]", -1)[0].strip().toUpperCase(Locale.ROOT);
    return requireNonNullElse(Affixes.currencyOf(first), text);
  }

  public static BadInputException missing(Field field) {
    return new BadInputException(field.label() + " is missing.");
  }

  /** Refuses a file whose names would be garbled by the guess that it is Windows-1252. */
  public static void requireLegible(Source source, Row row, int... columns) {
    for (int i = 0; i < columns.length && source.guessedEncoding(); i++) {
      if (!DecodedText.looksWestern(row.text(columns[i]))) {
        throw unknownEncoding(place(row, columns[i]));
      }
    }
  }

  public static BadInputException unknownEncoding(String place) {
    return new BadInputException(
        "The text is not UTF-8, and "
            + place
            + " does not look like Windows-1252; name the encoding with --encoding, such as"
            + " --encoding windows-1250.");
  }
}
