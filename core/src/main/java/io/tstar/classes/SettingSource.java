package io.tstar.classes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.tstar.rule.Market;
import io.tstar.settings.AssetType;
import io.tstar.settings.ClassOverrides;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value that a manager can set for a class, and where it comes from.
 *
 * @param value null where nothing is given; a type is then still named, as guessed
 * @param source "event", "class" or "defaults" in the settings file, or else "learned", "guessed"
 *     or "none"
 * @param inFile what the settings file gives, whether or not an event outranks it
 */
public record SettingSource(@Nullable JsonNode value, String source, @Nullable JsonNode inFile) {
  private static final List<String> PATHS =
      List.of(
          "/policy/maxAgeYears",
          "/policy/maxMeter",
          "/assetType",
          "/resale",
          "/replacementPrice",
          "/downtimeCostPerDay",
          "/interestRate");

  /** Each value by the last part of its key. */
  public static Map<String, SettingSource> of(String assetClass, Settings settings, Market market) {
    ClassSettings inForce = settings.of(assetClass);
    JsonNode set = settings.overridesOf(assetClass).json();
    JsonNode file = settings.with(assetClass, ClassOverrides.NONE).of(assetClass).source().json();
    Map<String, SettingSource> sources = new LinkedHashMap<>();
    for (String path : PATHS) {
      String key = path.substring(path.lastIndexOf('/') + 1);
      JsonNode value = given(inForce.source().json(), path);
      String source;
      if (value == null) {
        source = sourceWhenNotGiven(key, inForce, market);
      } else if (given(set, path) != null) {
        source = "event";
      } else {
        source = given(settings.writtenFor(assetClass), path) != null ? "class" : "defaults";
      }
      if (key.equals("assetType")) {
        value = JsonNodeFactory.instance.textNode(inForce.assetType().id());
      }
      sources.put(key, new SettingSource(value, source, given(file, path)));
    }
    return sources;
  }

  private static String sourceWhenNotGiven(String key, ClassSettings settings, Market market) {
    return switch (key) {
      case "assetType" -> settings.assetType() == AssetType.OTHER ? "none" : "guessed";
      case "resale" -> market.resaleSource().equals("sales") ? "learned" : "guessed";
      case "replacementPrice" -> "learned";
      default -> "none";
    };
  }

  private static @Nullable JsonNode given(JsonNode keys, String path) {
    JsonNode value = keys.at(path);
    return value.isNull() || value.isMissingNode() ? null : value;
  }
}
