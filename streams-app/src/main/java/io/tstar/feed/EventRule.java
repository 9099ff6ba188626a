package io.tstar.feed;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.IsoDates;
import io.tstar.feed.FieldPath.Scope;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entry of a mapping: which messages it takes, and the event that it makes of each. */
final class EventRule {
  /** Each type's fields, in the order in which they are read; "?" marks the optional. */
  private static final Map<String, String> FIELDS =
      new TreeMap<>(
          Map.of(
              "cost", "asset id date amount category? meter? currency? revision?",
              "void", "asset id revision?",
              "meter", "asset date meter reset? id? revision?",
              "valuation", "asset date amount",
              "retired", "asset date amount?",
              "downtime", "asset date days id? revision?",
              "condition", "asset date level replaced?",
              "failure", "group id date count? installed? revision?",
              "asset",
                  "asset inService price class? name? currency? meterUnit? startMeter? recordsBegin? ageAtPurchaseYears? line?"));

  /** {@code thin} marks a reading that competes with the others of its asset and day. */
  record Mapped(Event event, boolean thin) {}

  private final String feed;
  private final AssetNames assets;
  private final String type;
  private final boolean thin;
  private final @Nullable FieldPath each;
  private final List<Predicate<Scope>> ofMessage = new ArrayList<>();
  private final List<Predicate<Scope>> ofItem = new ArrayList<>();
  private final Map<String, FieldSource> sources = new LinkedHashMap<>();
  private final Set<String> required = new HashSet<>();

  EventRule(String feed, Section rule, AssetNames assets) {
    this.feed = feed;
    this.assets = assets;
    type = rule.choice("type", rule.text("type"), FIELDS.keySet());
    thin = rule.flag("thin", false);
    if (thin
        && (!type.equals("meter") || Stream.of("id", "revision", "reset").anyMatch(rule::has))) {
      throw rule.error("thin", "goes only with the type meter, and no id, revision or reset");
    }
    String fields = requireNonNull(FIELDS.get(type));
    rule.allowing(("type when each thin " + fields.replace("?", "")).split(" ", -1));
    String list = rule.has("each") ? rule.text("each") : null;
    each = list == null ? null : FieldPath.of(list, null, rule, "each");
    for (String marked : fields.split(" ", -1)) {
      String field = marked.replace("?", "");
      if (rule.has(field)) {
        sources.put(field, new FieldSource(rule, field, list));
      } else if (field.equals(marked)) {
        throw rule.error(field, "is missing; the type " + type + " needs it");
      }
      if (field.equals(marked)) {
        required.add(field);
      }
    }
    Section when = rule.section("when");
    for (String key : when.keys()) {
      FieldPath path = FieldPath.of(key, list, when, key);
      (path.inItem() ? ofItem : ofMessage).add(condition(when, key, path));
    }
  }

  boolean thins() {
    return thin;
  }

  void map(JsonNode message, List<Mapped> into) {
    Scope whole = new Scope(message, message);
    if (!hold(ofMessage, whole)) {
      return;
    }
    if (each == null) {
      map(whole, into);
    } else if (each.find(whole).isArray()) {
      each.find(whole).forEach(item -> map(new Scope(message, item), into));
    } else {
      throw new BadInputException("The message has no list at " + each.written() + ".");
    }
  }

  private void map(Scope scope, List<Mapped> into) {
    if (!hold(ofItem, scope)) {
      return;
    }
    Map<String, String> event = new HashMap<>(Map.of("type", type));
    for (Map.Entry<String, FieldSource> source : sources.entrySet()) {
      String value = source.getValue().read(scope);
      if (value != null) {
        event.put(source.getKey(), value);
      } else if (source.getValue().skipIfMissing()) {
        return;
      } else if (required.contains(source.getKey())) {
        throw source.getValue().missing(source.getKey());
      }
    }
    event.computeIfPresent("asset", (field, name) -> assets.of(name));
    if (thin) {
      String time = requireNonNull(event.get("date"));
      event.put("id", feed + ":" + Values.day(time, "date"));
      event.put("revision", time);
    }
    event.computeIfPresent(
        "revision",
        (field, text) ->
            IsoDates.parse(text) == null ? text : Long.toString(Values.millis(text, field)));
    into.add(new Mapped(EventReader.read(Json.bytes(event)), thin));
  }

  private static boolean hold(List<Predicate<Scope>> conditions, Scope scope) {
    return conditions.stream().allMatch(condition -> condition.test(scope));
  }

  private static Predicate<Scope> condition(Section when, String key, FieldPath path) {
    if (when.has(key) && !when.json().path(key).isObject()) {
      ValueSet wanted = new ValueSet(when, key);
      return scope -> wanted.contains(path.text(scope));
    }
    Section test = when.section(key).allowing("not", "present");
    if (test.has("not") == test.has("present")) {
      throw when.error(key, "must be a value, a list of values, {not: ...} or {present: ...}");
    }
    if (test.has("not")) {
      ValueSet unwanted = new ValueSet(test, "not");
      return scope -> !unwanted.contains(path.text(scope));
    }
    boolean present = test.flag("present", true);
    return scope -> present == (path.find(scope).isContainerNode() || path.text(scope) != null);
  }
}
