package io.tstar.roster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.tstar.input.Json;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/**
 * What one instance tells the others of itself.
 *
 * @param address its host:port
 * @param settings a short digest of each part of its settings file
 */
public record Instance(String applicationId, String address, Map<String, String> settings) {
  public static Instance of(String applicationId, String address, Settings settings) {
    Map<String, JsonNode> classes = new TreeMap<>();
    settings.all().forEach(of -> classes.put(of.source().pathOf(""), of.source().json()));
    Map<String, String> digests =
        Map.of(
            "defaults or classes", digestOf(classes),
            "categories", digestOf(settings.categoriesText()),
            "feeds", digestOf(settings.feeds().json()),
            "notifications", digestOf(settings.notifications().json()));
    return new Instance(applicationId, address, digests);
  }

  /** The sections of the settings file in which the two differ. */
  List<String> differencesFrom(Instance other) {
    TreeSet<String> sections = new TreeSet<>(settings.keySet());
    sections.addAll(other.settings.keySet());
    sections.removeIf(
        key -> settings.getOrDefault(key, "").equals(other.settings.getOrDefault(key, "")));
    return List.copyOf(sections);
  }

  /** Comments, layout and the order of keys make no difference to it. */
  static String digestOf(Object value) {
    try {
      String canonical =
          Json.mapper()
              .writer(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
              .writeValueAsString(Json.mapper().convertValue(value, Object.class));
      return UUID.nameUUIDFromBytes(canonical.getBytes(UTF_8)).toString().substring(0, 8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
