package io.tstar.ingest.events;

import io.tstar.input.Limits;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds names in one column that differ only by a slip of typing, such as "Van", "VAN" and "van.".
 */
final class Spellings {
  private static final int MOST_NAMES = 10_000;

  private final Map<String, Map<String, Integer>> counts = new HashMap<>();
  private int names;

  /** Counts the name, and gives another spelling of it that came earlier, or null. */
  @Nullable String add(String name) {
    if (names >= MOST_NAMES || name.length() > Limits.ID_LENGTH) {
      return null;
    }
    Map<String, Integer> spellings =
        counts.computeIfAbsent(keyOf(name), unused -> new LinkedHashMap<>());
    names += spellings.merge(name, 1, Integer::sum) == 1 ? 1 : 0;
    String first = spellings.keySet().iterator().next();
    return first.equals(name) ? null : first;
  }

  /** The spelling that was counted most often, or first. */
  String commonest(String name) {
    Map<String, Integer> spellings = counts.get(keyOf(name));
    return spellings == null
        ? name
        : Collections.max(spellings.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static String keyOf(String name) {
    String key = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }
}
