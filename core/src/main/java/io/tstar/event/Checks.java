package io.tstar.event;

import static io.tstar.input.BadInputException.quote;

import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What every event requires of its fields. */
final class Checks {
  private Checks() {}

  static void id(String field, @Nullable String id) {
    if (id == null || isPlain(id)) {
      return;
    }
    if (id.isBlank()) {
      throw new BadInputException(field + " is empty.");
    }
    text(field, id, Limits.ID_LENGTH);
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) < ' ') {
        throw new BadInputException(field + " " + quote(id) + " holds a control character.");
      }
    }
  }

  /** Whether it is like nearly all ids, and so passes every check. */
  private static boolean isPlain(String id) {
    int length = id.length();
    for (int i = 0; i < length; i++) {
      char c = id.charAt(i);
      if (c < ' ' || c > '~') {
        return false;
      }
    }
    return length > 0 && length <= Limits.ID_LENGTH && id.charAt(length - 1) != ' ';
  }

  static void text(String field, @Nullable String text, int longest) {
    if (text == null) {
      return;
    }
    if (text.length() > longest) {
      throw new BadInputException(
          field + " is longer than the limit of " + longest + " characters.");
    }
    // Half a surrogate pair has no UTF-8 form, so two different ids would share one key.
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && Character.isBmpCodePoint(text.codePointAt(i++))) {
        throw new BadInputException(field + " is not valid Unicode.");
      }
    }
  }

  static void date(String field, @Nullable LocalDate date) {
    if (date != null && (date.getYear() < Limits.EARLIEST_YEAR || date.getYear() > 9999)) {
      throw new BadInputException(
          field + " " + date + " is outside the years " + Limits.EARLIEST_YEAR + " to 9999.");
    }
  }

  static void amount(String field, BigDecimal amount) {
    if (amount.precision() - (long) amount.scale() > Limits.AMOUNT_DIGITS
        || amount.scale() > Limits.AMOUNT_DECIMALS) {
      throw new BadInputException(
          field
              + " is past the limit of "
              + Limits.AMOUNT_DIGITS
              + " digits and "
              + Limits.AMOUNT_DECIMALS
              + " decimals.");
    }
  }

  static void price(String field, @Nullable BigDecimal price) {
    if (price != null) {
      amount(field, price);
      if (price.signum() < 0) {
        throw new BadInputException(field + " must not be negative.");
      }
    }
  }

  static void range(String field, double value, long least, long most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(field + " must be from " + least + " to " + most + ".");
    }
  }

  /** Any finite reading passes: an implausible one is set aside later, and its cost is kept. */
  static void meter(@Nullable Double meter) {
    if (meter != null && !Double.isFinite(meter)) {
      throw new BadInputException("meter must be a finite number.");
    }
  }

  static @Nullable String currency(@Nullable String currency) {
    id("currency", currency);
    // Capitals can be longer, and it is they that are stored and checked again when read.
    String code = currency == null ? null : currency.strip().toUpperCase(Locale.ROOT);
    text("currency", code, 16);
    return code;
  }
}
