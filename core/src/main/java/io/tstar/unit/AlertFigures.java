package io.tstar.unit;

import com.fasterxml.jackson.core.type.TypeReference;
import io.tstar.input.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** An assessment's figures in the form an alert carries, under the same names. */
final class AlertFigures {
  private AlertFigures() {}

  static Map<String, Object> of(Object figures) {
    Map<String, Object> named =
        Json.mapper().convertValue(figures, new TypeReference<LinkedHashMap<String, Object>>() {});
    named.values().removeIf(Objects::isNull);
    return named;
  }
}
