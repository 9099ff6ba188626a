package io.tstar.settings;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Section;
import java.util.List;
import java.util.Map;

/**
 * The values that a manager has set for one class, which win over the settings file.
 *
 * <p>A key that is absent is left to the file. A key that is null sets the file's value aside, so
 * that tstar learns or guesses it. The two limits of {@code policy} each follow those rules, but
 * {@code resale} is replaced whole, since one method's keys mean nothing to another. The values are
 * therefore valid or not whatever the file says.
 */
public final class ClassOverrides {
  public static final List<String> KEYS =
      List.of(
          "policy",
          "assetType",
          "resale",
          "replacementPrice",
          "downtimeCostPerDay",
          "interestRate");

  public static final ClassOverrides NONE =
      new ClassOverrides(JsonNodeFactory.instance.objectNode());

  private static final Categories USUAL_CATEGORIES = new Categories(Map.of());

  private final ObjectNode keys;

  private ClassOverrides(ObjectNode keys) {
    this.keys = keys;
  }

  /** Checks the keys as those of a settings file are checked. */
  public static ClassOverrides read(Section section) {
    for (String key : section.keys()) {
      if (!KEYS.contains(key)) {
        throw section.error(
            key, "cannot be set by an event, which takes only " + String.join(", ", KEYS));
      }
    }
    ClassSettings.read(section, USUAL_CATEGORIES, AssetType.OTHER);
    return new ClassOverrides((ObjectNode) withPlainNumbers(section.json()));
  }

  /** Written out in full, an exact decimal such as 1e-99999 would be too long to store. */
  private static JsonNode withPlainNumbers(JsonNode value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value.isObject()) {
      ObjectNode copy = nodes.objectNode();
      value.forEachEntry((key, item) -> copy.set(key, withPlainNumbers(item)));
      return copy;
    }
    if (value.isArray()) {
      return nodes
          .arrayNode()
          .addAll(value.valueStream().map(ClassOverrides::withPlainNumbers).toList());
    }
    return value.isFloatingPointNumber() ? nodes.numberNode(value.doubleValue()) : value;
  }

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  @JsonValue
  public JsonNode json() {
    return keys.deepCopy();
  }

  /** A class's keys from the file, with these in force. */
  JsonNode over(JsonNode fromFile) {
    ObjectNode merged = fromFile.deepCopy();
    ObjectNode policy = Section.of(merged.get("policy"), "policy").json().deepCopy();
    patch(merged, keys);
    if (keys.hasNonNull("policy")) {
      patch(policy, keys.get("policy"));
      merged.set("policy", policy);
      if (policy.isEmpty()) {
        merged.remove("policy");
      }
    }
    return merged;
  }

  private static void patch(ObjectNode target, JsonNode changes) {
    for (Map.Entry<String, JsonNode> change : changes.properties()) {
      if (change.getValue().isNull()) {
        target.remove(change.getKey());
      } else {
        target.set(change.getKey(), change.getValue());
      }
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ClassOverrides same && keys.equals(same.keys);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }

  @Override
  public String toString() {
    return keys.toString();
  }
}
