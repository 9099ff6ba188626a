package io.tstar.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.input.SmallFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** A whole settings file, with whatever managers have set for their classes laid over it. */
public final class Settings {
  /** The class of an asset that names none. */
  public static final String DEFAULT_CLASS = "default";

  private static final int MOST_REMEMBERED = 50_000;

  private final Section root;
  private final Categories categories;
  private final Map<String, ClassOverrides> overrides;

  /** The keys of a what-if, which lie over everything else. */
  private final JsonNode tried;

  /** The defaults differ only in the type that was guessed from the class's name. */
  private final Map<AssetType, ClassSettings> defaults = new EnumMap<>(AssetType.class);

  private final Map<String, ClassSettings> classes = new TreeMap<>(ClassName.ORDER);

  /** Settings are looked up for every event, and guessing a type takes far longer than booking. */
  private final Map<String, ClassSettings> remembered = new ConcurrentHashMap<>();

  private Settings(Section root) {
    this(root, Map.of(), JsonNodeFactory.instance.objectNode());
  }

  private Settings(Section root, Map<String, ClassOverrides> overrides, JsonNode tried) {
    this.overrides = overrides;
    this.tried = tried;
    this.root = root.allowing("defaults", "classes", "categories", "feeds", "notifications");
    Map<String, String> added = new HashMap<>();
    Section words = root.section("categories");
    for (String category : words.keys()) {
      words.texts(category).forEach(word -> added.put(word, category));
    }
    categories = new Categories(added);
    Section shared = root.section("defaults");
    for (AssetType type : AssetType.values()) {
      defaults.put(type, read(shared.json(), "defaults", type));
    }
    Section named = root.section("classes");
    Map<String, JsonNode> written = new TreeMap<>(ClassName.ORDER);
    for (String name : named.keys()) {
      JsonNode merged = overlay(shared.json(), named.section(name).json());
      classes.put(name, read(merged, named.pathOf(name), AssetType.guess(name)));
      JsonNode twin = written.put(name, merged);
      if (twin != null && !twin.equals(merged)) {
        throw named.error(
            name, "is listed twice; letter case and a final full stop do not tell classes apart");
      }
    }
    overrides.forEach(
        (name, set) -> {
          JsonNode merged = set.over(written.getOrDefault(name, shared.json()));
          classes.put(name, read(merged, named.pathOf(name), AssetType.guess(name)));
        });
  }

  private ClassSettings read(JsonNode keys, String path, AssetType guessed) {
    return ClassSettings.read(Section.of(overlay(keys, tried), path), categories, guessed);
  }

  public static Settings defaults() {
    return new Settings(Section.of(null, ""));
  }

  public static Settings parse(String yaml) {
    YAMLMapper mapper =
        YAMLMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
    try (JsonParser parser = mapper.createParser(yaml)) {
      JsonNode tree = mapper.readTree(new AliasRefusingParser(parser));
      return new Settings(Section.of(tree, ""));
    } catch (JsonProcessingException e) {
      // The parser's own message quotes the line, which may hold a secret.
      if (e.getCause() instanceof MarkedYAMLException marked) {
        int line = marked.getProblemMark().getLine() + 1;
        throw new BadInputException(
            "Line " + line + " is not valid YAML: " + marked.getProblem() + ".", e);
      }
      String place = e.getLocation() == null ? "The file" : "Line " + e.getLocation().getLineNr();
      throw new BadInputException(place + " is not valid YAML: " + Json.complaint(e) + ".", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a file, or gives the defaults when there is none. */
  public static Settings load(@Nullable Path file) {
    if (file == null) {
      return defaults();
    }
    String text = SmallFiles.readText(file);
    try {
      return parse(text);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** The same settings with these keys laid over the defaults and over every class. */
  public Settings overriding(JsonNode keys) {
    return new Settings(root, overrides, overlay(tried, keys));
  }

  /** The same settings with these in place of whatever a manager had set for the class. */
  public Settings with(String assetClass, ClassOverrides set) {
    Map<String, ClassOverrides> all = new HashMap<>(overrides);
    if (set.isEmpty()) {
      all.remove(ClassName.key(assetClass));
    } else {
      all.put(ClassName.key(assetClass), set);
    }
    return new Settings(root, all, tried);
  }

  /** What a manager has set for the class. */
  public ClassOverrides overridesOf(String assetClass) {
    return overrides.getOrDefault(ClassName.key(assetClass), ClassOverrides.NONE);
  }

  /** The keys that the file gives under the class's own name. */
  public JsonNode writtenFor(String assetClass) {
    Section named = root.section("classes");
    return named.keys().stream()
        .filter(name -> ClassName.same(name, assetClass))
        .findFirst()
        .map(name -> named.section(name).json())
        .orElseGet(JsonNodeFactory.instance::objectNode);
  }

  /** The settings of a class, under any spelling that {@link ClassName} takes for its name. */
  public ClassSettings of(String assetClass) {
    ClassSettings found = remembered.get(assetClass);
    if (found == null) {
      found = classes.get(assetClass);
      found = found != null ? found : requireNonNull(defaults.get(AssetType.guess(assetClass)));
      if (remembered.size() < MOST_REMEMBERED) {
        remembered.put(assetClass, found);
      }
    }
    return found;
  }

  /** The defaults for each type, then each class that has settings of its own. */
  public List<ClassSettings> all() {
    return Stream.concat(defaults.values().stream(), classes.values().stream()).toList();
  }

  public Categories categories() {
    return categories;
  }

  /** The added categories as written, by which a change to them is noticed. */
  public String categoriesText() {
    return root.section("categories").written();
  }

  public Section feeds() {
    return root.section("feeds");
  }

  public Section notifications() {
    return root.section("notifications");
  }

  private static JsonNode overlay(JsonNode base, JsonNode over) {
    ObjectNode merged = base.deepCopy();
    for (Map.Entry<String, JsonNode> field : over.properties()) {
      JsonNode under = merged.path(field.getKey());
      JsonNode value = field.getValue();
      if (!value.isNull() || under.isMissingNode()) {
        merged.set(
            field.getKey(), under.isObject() && value.isObject() ? overlay(under, value) : value);
      }
    }
    return merged;
  }
}
