package io.tstar.event;

import static io.tstar.input.BadInputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The top-level fields of one JSON object, each as the text that was written. */
final class Fields {
  private enum Other {
    NULL,
    NESTED
  }

  private static final int LONGEST_NUMBER = 64;

  private final Map<String, Object> values = new HashMap<>();

  Fields(byte[] json) {
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException("An event must be one JSON object.");
      }
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        if (token.isStructStart()) {
          parser.skipChildren();
          values.put(name, Other.NESTED);
        } else {
          values.put(name, token == JsonToken.VALUE_NULL ? Other.NULL : parser.getText());
        }
      }
      if (parser.nextToken() != null) {
        throw new BadInputException("An event must be one JSON object, and more follows this one.");
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException("Not valid JSON: " + Json.complaint(e) + ".", e);
    } catch (IOException e) {
      throw new BadInputException("Not valid JSON: the text is not UTF-8.", e);
    }
  }

  /** Requires the field to be written, though it may be null. */
  void mention(String name) {
    if (!values.containsKey(name)) {
      throw missing(name);
    }
  }

  @Nullable String optionalText(String name) {
    Object value = values.get(name);
    if (value == Other.NESTED) {
      throw new BadInputException(name + " must be a single value, not a list or an object.");
    }
    return value instanceof String text && !text.isEmpty() ? text : null;
  }

  String text(String name) {
    return present(name, optionalText(name));
  }

  @Nullable LocalDate optionalDate(String name) {
    String text = optionalText(name);
    LocalDate date = text == null ? null : IsoDates.parse(text);
    if (text != null && date == null) {
      throw new BadInputException(
          name + " " + quote(text) + " is not a real date in ISO form, such as 2024-03-31.");
    }
    return date;
  }

  LocalDate date(String name) {
    return present(name, optionalDate(name));
  }

  @Nullable BigDecimal optionalDecimal(String name) {
    String text = optionalText(name);
    if (text == null) {
      return null;
    }
    if (text.length() > LONGEST_NUMBER) {
      throw new BadInputException(name + " " + quote(text) + " is too long for a number.");
    }
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(name + " " + quote(text) + " is not a number.", e);
    }
  }

  BigDecimal decimal(String name) {
    return present(name, optionalDecimal(name));
  }

  @Nullable Double optionalNumber(String name) {
    BigDecimal decimal = optionalDecimal(name);
    // Adding zero turns -0.0, which is written as 0 but has another ledger key, into 0.0.
    return decimal == null ? null : decimal.doubleValue() + 0.0;
  }

  double number(String name) {
    return present(name, optionalNumber(name));
  }

  /** The number, or null where the field is absent or holds something else. */
  @Nullable Double numberIfReadable(String name, double unreadable) {
    try {
      Double number = optionalNumber(name);
      return number == null || Double.isFinite(number) ? number : Double.valueOf(unreadable);
    } catch (BadInputException e) {
      return unreadable;
    }
  }

  long whole(String name, long fallback) {
    BigDecimal decimal = optionalDecimal(name);
    try {
      return decimal == null ? fallback : decimal.longValueExact();
    } catch (ArithmeticException e) {
      throw new BadInputException(name + " must be a whole number.", e);
    }
  }

  /** A count; one past the range of an int becomes the nearest int, which every event refuses. */
  int count(String name) {
    text(name);
    return (int) Math.max(-1, Math.min(Integer.MAX_VALUE, whole(name, 0)));
  }

  boolean flag(String name) {
    String text = optionalText(name);
    if (text != null && !text.equals("true") && !text.equals("false")) {
      throw new BadInputException(name + " must be true or false, not " + quote(text) + ".");
    }
    return "true".equals(text);
  }

  private static <T> T present(String name, @Nullable T value) {
    if (value == null) {
      throw missing(name);
    }
    return value;
  }

  private static BadInputException missing(String name) {
    return new BadInputException(name + " is missing.");
  }
}
