package io.tstar.feed;

import io.tstar.input.Section;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The assets' ids, for those that another system knows by other names. */
final class AssetNames {
  private final Map<String, String> ids = new HashMap<>();

  AssetNames(Section feed) {
    Section listed = feed.section("assets");
    for (String name : listed.keys()) {
      // YAML reads 007 as the number 7, which is another asset.
      if (!listed.json().path(name).isTextual() || listed.text(name).isBlank()) {
        throw listed.error(name, "must be an asset's id, in quotes if it looks like a number");
      }
      ids.put(name, listed.text(name));
    }
  }

  String of(String name) {
    return ids.getOrDefault(name, name);
  }

  @Nullable String listed(String name) {
    return ids.get(name);
  }

  /** Every name that stands for one of these assets. */
  List<String> namesOf(Set<String> assets) {
    return Stream.concat(ids.keySet().stream(), assets.stream())
        .filter(name -> assets.contains(of(name)))
        .distinct()
        .toList();
  }
}
