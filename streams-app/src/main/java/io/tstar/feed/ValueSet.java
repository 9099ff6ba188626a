package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.input.Section;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Values listed in the settings. Text matches exactly, and a number in any spelling. */
final class ValueSet {
  private final Set<String> texts = new HashSet<>();
  private final Set<BigDecimal> numbers = new TreeSet<>();

  ValueSet(Section owner, String key) {
    texts.addAll(owner.texts(key));
    JsonNode listed = owner.json().path(key);
    for (JsonNode value : listed.isArray() ? listed : List.of(listed)) {
      BigDecimal number = value.isNumber() ? Values.numberOrNull(value.asText()) : null;
      if (number != null) {
        numbers.add(number);
      }
    }
  }

  boolean contains(@Nullable String text) {
    BigDecimal number = text == null || numbers.isEmpty() ? null : Values.numberOrNull(text);
    return texts.contains(text) || (number != null && numbers.contains(number));
  }
}
