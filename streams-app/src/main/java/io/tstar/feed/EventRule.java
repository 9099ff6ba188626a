package io.tstar.feed;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.IsoDates;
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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entry of a mapping: which messages it takes, and the event that it makes of each. */
final class EventRule {
  /** Each type's fields, in the order in which they are read; "?" marks the optional. */
  private static final Map<String, String> FIELDS =
      new TreeMap<>(
          Map.ofEntries(
              entry("cost", "asset id date amount from? category? meter? currency? revision?"),
              entry("quote", "asset id date amount unrepairedValue? revision?"),
              entry("void", "asset id revision?"),
              entry("meter", "asset date meter reset? secondary? id? revision?"),
              entry("valuation", "asset date amount"),
              entry("retired", "asset date amount?"),
              entry("reinstated", "asset"),
              entry("removed", "asset"),
              entry("downtime", "asset date days id? revision?"),
              entry("condition", "asset date level replaced?"),
              entry("failure", "group id date count? installed? revision?"),
              entry(
                  "asset",
                  "asset inService price class? name? currency? meterUnit? startMeter? recordsBegin? ageAtPurchaseYears? line?")));

  /** A test of a message. It gives the reason that the message fails it, or null. */
  private interface Condition {
    @Nullable String objection(Scope scope);
  }

  /** {@code thin} marks a reading that competes with the others of its asset and day. */
  record Mapped(Event event, boolean thin) {}

  private final String feed;
  private final AssetNames assets;
  private final String type;
  private final boolean thin;
  private final boolean takesDefaultId;
  private final @Nullable FieldPath each;
  private final List<Condition> ofMessage = new ArrayList<>();
  private final List<Condition> ofItem = new ArrayList<>();
  private final Map<String, FieldSource> sources = new LinkedHashMap<>();
  private final Set<String> required = new HashSet<>();

  EventRule(String feed, Section rule, AssetNames assets, boolean keyedRows) {
    this.feed = feed;
    this.assets = assets;
    type = rule.choice("type", rule.text("type"), FIELDS.keySet());
    thin = rule.flag("thin", false);
    if (thin
        && (!type.equals("meter") || Stream.of("id", "revision", "reset").anyMatch(rule::has))) {
      throw rule.error("thin", "goes only with the type meter, and no id, revision or reset");
    }
    String fields = requireNonNull(FIELDS.get(type));
    // A void is about some other row, so the key of its own row could not be the id that it means.
    takesDefaultId =
        keyedRows && !rule.has("id") && fields.contains(" id") && !type.equals("void") && !thin;
    rule.allowing(("type when each thin " + fields.replace("?", "")).split(" ", -1));
    String list = rule.has("each") ? rule.text("each") : null;
    each = list == null ? null : FieldPath.of(list, null, rule, "each");
    for (String marked : fields.split(" ", -1)) {
      String field = marked.replace("?", "");
      if (rule.has(field)) {
        sources.put(field, new FieldSource(rule, field, list));
      } else if (field.equals(marked) && !(field.equals("id") && takesDefaultId)) {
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

  /** {@code skipped} is told, in a clause, of each reason for which no event is made. */
  void map(Scope whole, List<Mapped> into, Consumer<String> skipped) {
    if (!hold(ofMessage, whole, skipped)) {
      return;
    }
    if (each == null) {
      mapItem(whole, into, skipped);
      return;
    }
    JsonNode items = each.find(whole);
    if (!items.isArray()) {
      throw new BadInputException("The message has no list at " + each.written() + ".");
    }
    if (items.isEmpty()) {
      skipped.accept("the list at " + each.written() + " is empty");
    }
    for (int i = 0; i < items.size(); i++) {
      mapItem(whole.forItem(items.get(i), i), into, skipped);
    }
  }

  private void mapItem(Scope scope, List<Mapped> into, Consumer<String> skipped) {
    if (!hold(ofItem, scope, skipped)) {
      return;
    }
    Map<String, String> event = new HashMap<>(Map.of("type", type));
    for (Map.Entry<String, FieldSource> source : sources.entrySet()) {
      String value = source.getValue().read(scope);
      if (value != null) {
        event.put(source.getKey(), value);
      } else if (source.getValue().skipIfMissing()) {
        skipped.accept(source.getValue().absence());
        return;
      } else if (required.contains(source.getKey())) {
        throw new BadInputException(
            source.getKey() + " is missing: " + source.getValue().absence() + ".");
      }
    }
    if (takesDefaultId && scope.defaultId() != null) {
      event.put("id", scope.defaultId());
    } else if (takesDefaultId && required.contains("id")) {
      throw new BadInputException(
          "id is missing: the row has no key, so the mapping must give one.");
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

  private static boolean hold(List<Condition> conditions, Scope scope, Consumer<String> skipped) {
    for (Condition condition : conditions) {
      String objection = condition.objection(scope);
      if (objection != null) {
        skipped.accept(objection);
        return false;
      }
    }
    return true;
  }

  private static Condition condition(Section when, String key, FieldPath path) {
    if (when.has(key) && !when.json().path(key).isObject()) {
      return among(path, new ValueSet(when, key), true);
    }
    Section test = when.section(key).allowing("not", "present");
    if (test.has("not") == test.has("present")) {
      throw when.error(key, "must be a value, a list of values, {not: ...} or {present: ...}");
    }
    if (test.has("not")) {
      return among(path, new ValueSet(test, "not"), false);
    }
    boolean wanted = test.flag("present", true);
    String objection = path.written() + (wanted ? " has no value" : " has a value");
    return scope ->
        wanted == (path.find(scope).isContainerNode() || path.text(scope) != null)
            ? null
            : objection;
  }

  private static Condition among(FieldPath path, ValueSet values, boolean wanted) {
    return scope -> {
      String text = path.text(scope);
      if (values.contains(text) == wanted) {
        return null;
      }
      return path.written()
          + (text == null ? " has no value" : " is " + BadInputException.quote(text));
    };
  }
}
