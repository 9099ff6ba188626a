package io.tstar.feed;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.IsoDates;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one field of an event comes from, and how it is converted. */
final class FieldSource {
  private static final int DECIMALS_OF_A_QUOTIENT = 6;
  // Seconds read as milliseconds fall in 1970, and milliseconds read as seconds after 9999.
  private static final BigDecimal START_OF_1971 = new BigDecimal("31536000000");
  private static final BigDecimal END_OF_9999 = new BigDecimal("253402214400000");

  private final List<FieldPath> paths;
  private final List<FieldPath> parts;
  private final @Nullable String constant;
  private final ValueSet blanks;
  private final @Nullable BigDecimal factor;
  private final @Nullable BigDecimal divisor;
  private final @Nullable BigDecimal millisPerTick;
  private final ZoneId zone;
  private final boolean skipIfMissing;

  FieldSource(Section rule, String field, @Nullable String list) {
    boolean bare = !rule.json().path(field).isObject();
    Section source =
        (bare ? Section.of(null, "") : rule.section(field))
            .allowing(
                "path",
                "join",
                "value",
                "blank",
                "factor",
                "divisor",
                "epoch",
                "zone",
                "ifMissing");
    paths = bare ? paths(rule, field, list) : paths(source, "path", list);
    parts = paths(source, "join", list);
    constant = source.has("value") ? source.text("value") : null;
    if (paths.isEmpty() == parts.isEmpty() && (constant == null || !parts.isEmpty())) {
      throw rule.error(field, "needs a path, a join or a value, and never both path and join");
    }
    blanks = new ValueSet(source, "blank");
    factor = scale(source, "factor");
    divisor = scale(source, "divisor");
    String epoch = source.choice("epoch", "seconds", List.of("seconds", "millis", "micros"));
    int shift = epoch.equals("seconds") ? 3 : epoch.equals("millis") ? 0 : -3;
    millisPerTick = source.has("epoch") ? BigDecimal.ONE.scaleByPowerOfTen(shift) : null;
    if (source.has("zone") && !source.has("epoch")) {
      throw source.error("zone", "goes only with epoch; an ISO date counts as it is written");
    }
    try {
      zone = ZoneId.of(source.text("zone", "UTC"));
    } catch (DateTimeException e) {
      throw source.error("zone", "must be a time zone such as Europe/Berlin");
    }
    skipIfMissing = source.choice("ifMissing", "reject", List.of("reject", "skip")).equals("skip");
  }

  /** Whether a message without this field gives no event, and is no fault. */
  boolean skipIfMissing() {
    return skipIfMissing;
  }

  /** The converted value; else the constant; else null. */
  @Nullable String read(FieldPath.Scope scope) {
    for (FieldPath path : paths) {
      String text = path.text(scope);
      if (text != null && !blanks.contains(text)) {
        return convert(text, path.written());
      }
    }
    List<String> joined = new ArrayList<>();
    for (FieldPath part : parts) {
      String text = part.text(scope);
      if (text == null || blanks.contains(text)) {
        return constant;
      }
      // Escaped, so that a:b and c never share an id with a and b:c.
      joined.add(text.replace("\\", "\\\\").replace(":", "\\:"));
    }
    return joined.isEmpty() ? constant : String.join(":", joined);
  }

  BadInputException missing(String field) {
    List<String> places =
        (paths.isEmpty() ? parts : paths).stream().map(FieldPath::written).toList();
    return new BadInputException(
        field + " is missing: the message has no " + String.join(" or ", places) + ".");
  }

  private String convert(String text, String name) {
    if (millisPerTick != null && IsoDates.parse(text) == null) {
      BigDecimal millis = Values.number(text, name).multiply(millisPerTick);
      if (millis.compareTo(START_OF_1971) < 0 || millis.compareTo(END_OF_9999) > 0) {
        throw new BadInputException(name + " " + text + " is no time; check its epoch unit.");
      }
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
          Instant.ofEpochMilli(millis.longValue()).atZone(zone));
    }
    if (factor == null && divisor == null) {
      return text;
    }
    BigDecimal number =
        Values.number(text, name).multiply(requireNonNullElse(factor, BigDecimal.ONE));
    return (divisor == null
            ? number
            : number.divide(divisor, DECIMALS_OF_A_QUOTIENT, RoundingMode.HALF_EVEN))
        .stripTrailingZeros()
        .toPlainString();
  }

  private static List<FieldPath> paths(Section owner, String key, @Nullable String list) {
    return owner.texts(key).stream().map(path -> FieldPath.of(path, list, owner, key)).toList();
  }

  private static @Nullable BigDecimal scale(Section source, String key) {
    if (!source.has(key)) {
      return null;
    }
    BigDecimal number = Values.numberOrNull(source.text(key));
    if (number == null || number.signum() == 0) {
      throw source.error(key, "must be a number other than 0");
    }
    return number;
  }
}
