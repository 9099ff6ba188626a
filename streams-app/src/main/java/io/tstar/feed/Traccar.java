package io.tstar.feed;

import io.tstar.input.Json;
import io.tstar.input.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The mapping for the positions that Traccar forwards. Its {@code totalDistance} starts at zero
 * with the tracker, so it is never read.
 */
final class Traccar {
  private static final List<String> UNITS = List.of("km", "mi", "h");

  private Traccar() {}

  static Mapping mapping(String name, Section feed) {
    feed.allowing("preset", "topic", "unit", "units", "device", "assets", "silentAfterHours");
    AssetNames assets = new AssetNames(feed);
    String device = "device." + feed.choice("device", "name", List.of("name", "uniqueId"));
    String usual = feed.choice("unit", feed.text("unit"), UNITS);
    Section units = feed.section("units");
    List<Section> rules = new ArrayList<>();
    rules.add(rule(device, Map.of("not", assets.namesOf(Set.copyOf(units.keys()))), usual));
    for (String unit : UNITS) {
      Set<String> counted =
          units.keys().stream()
              .filter(asset -> units.choice(asset, usual, UNITS).equals(unit))
              .collect(Collectors.toSet());
      rules.add(rule(device, assets.namesOf(counted), unit));
    }
    return new Mapping(name, rules, assets, false);
  }

  private static Section rule(String device, Object which, String unit) {
    List<String> attributes =
        unit.equals("h") ? List.of("hours") : List.of("odometer", "obdOdometer");
    Map<String, Object> meter = new HashMap<>();
    meter.put("path", attributes.stream().map(key -> "position.attributes." + key).toList());
    meter.put("divisor", unit.equals("h") ? "3600000" : unit.equals("mi") ? "1609.344" : "1000");
    // A tracker that cannot read the meter reports 0.
    meter.put("blank", 0);
    meter.put("ifMissing", "skip");
    Map<String, Object> rule = new HashMap<>(Map.of("type", "meter", "thin", true));
    rule.put("when", Map.of(device, which));
    rule.put("asset", device);
    rule.put("date", Map.of("path", "position.fixTime", "epoch", "millis"));
    rule.put("meter", meter);
    if (unit.equals("h")) {
      // When a tracker sends no hours, Traccar counts them from zero under the same name.
      rule.put("secondary", Map.of("value", true));
    }
    return Section.of(Json.mapper().valueToTree(rule), "traccar");
  }
}
