package io.tstar.sim;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tstar.settings.Resale;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Writes a fleet's settings, one key of a class to a line. A JSON value is valid YAML. */
final class SettingsYaml {
  private static final ObjectMapper VALUES =
      JsonMapper.builder().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS).build();

  private SettingsYaml() {}

  static String of(FleetSpec fleet, boolean withTruth) {
    StringBuilder yaml = new StringBuilder("classes:\n");
    for (ClassSpec spec : fleet.classes()) {
      Map<String, Object> keys = new HashMap<>(spec.settings());
      if (withTruth) {
        keys.putIfAbsent("resale", resale(spec.resale()));
        keys.putIfAbsent("successor", "same");
        keys.putIfAbsent("basis", "time");
        keys.putIfAbsent("inflationRate", 0);
      }
      if (!keys.isEmpty()) {
        append(yaml, 1, spec.name(), keys);
      }
    }
    if (fleet.plant()) {
      Plant.MACHINES.forEach(spec -> append(yaml, 1, spec.assetClass(), spec.settings()));
    }
    return yaml.indexOf(" ") < 0 ? "classes: {}\n" : yaml.toString();
  }

  private static Map<String, Object> resale(Resale.Declining resale) {
    return resale.initialDrop() == 1
        ? Map.of("method", "none")
        : Map.of(
            "method", "declining",
            "initialDrop", resale.initialDrop(),
            "ratePerYear", resale.ratePerYear());
  }

  private static void append(StringBuilder yaml, int depth, String key, Object value) {
    yaml.append("  ".repeat(depth)).append(scalar(key)).append(':');
    if (value instanceof Map<?, ?> section) {
      yaml.append('\n');
      new TreeMap<Object, Object>(section)
          .forEach((name, inner) -> append(yaml, depth + 1, name.toString(), inner));
    } else {
      yaml.append(' ').append(scalar(value)).append('\n');
    }
  }

  private static String scalar(Object value) {
    if (value instanceof String word && word.matches("(?!null$)[a-z][\\w-]*")) {
      return word;
    }
    return VALUES.valueToTree(value).toString();
  }
}
