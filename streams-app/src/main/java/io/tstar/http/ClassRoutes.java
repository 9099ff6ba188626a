package io.tstar.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.tstar.assess.Assessment;
import io.tstar.classes.ClassReview;
import io.tstar.classes.ClassSample;
import io.tstar.classes.SettingSource;
import io.tstar.classes.SettingsEffect;
import io.tstar.dashboard.Latest;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.EventWriter;
import io.tstar.fleet.FleetView;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Limits;
import io.tstar.input.Section;
import io.tstar.kafka.TopicWriter;
import io.tstar.plan.Planner;
import io.tstar.rule.Market;
import io.tstar.rule.Rule;
import io.tstar.settings.AssetType;
import io.tstar.settings.ClassName;
import io.tstar.settings.ClassOverrides;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import io.tstar.stream.ClassQueries;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One class: its costs, the effect of other settings, and saving those. */
final class ClassRoutes implements Routes {
  private final Latest<ClassPage> pages = new Latest<>();
  private final Latest<SettingsEffect> effects = new Latest<>();

  /**
   * What a class's page shows.
   *
   * @param currencies those of its assets, the commonest first
   * @param history its latest changes, beginning with the one in force
   */
  record ClassPage(
      ClassReview review,
      List<String> currencies,
      Map<String, SettingSource> settings,
      List<ClassSettingsChange> history,
      Map<String, String> assetTypes) {}

  @Override
  public void addTo(Api api) {
    api.read(
        "/api/v1/classes/{class}",
        (request, services) ->
            Replies.json(
                request, pages.get(question(request, services), () -> page(request, services))));
    api.read(
        "/api/v1/classes/{class}/preview",
        (request, services) ->
            Replies.json(
                request,
                effects.get(question(request, services), () -> effect(request, services))));
    api.write("/api/v1/classes/{class}/settings", ClassRoutes::save);
  }

  /**
   * Sends a change, once the class's rule has shown that it can use it. The stream would pass it on
   * to every instance, but only after any backlog, so that is also done here at once.
   */
  static void announce(ClassSettingsChange change, Services services, TopicWriter.Batch batch) {
    services.stream().check(change);
    batch.sendMessage(change);
    batch.flush();
    batch.write(
        services.stream().topics().classSettings(), change.key(), EventWriter.write(change));
  }

  /** Everything on which an answer depends. */
  private static List<Object> question(Context request, Services services) {
    String name = request.pathParam("class");
    return List.of(
        name,
        String.valueOf(request.queryString()),
        services.fleet().index().version(),
        services.stream().models().stampOf(name),
        services.stream().settingsLog().of(name),
        services.today());
  }

  private static ClassPage page(Context request, Services services) {
    List<String> currencies = currencies(request, services.fleet());
    ClassSample sample = sample(request, services.fleet(), currencies);
    String name = sample.assetClass();
    Settings settings = services.settings();
    ClassSettings ofClass = settings.of(name);
    Rule rule = services.stream().models().of(name).rule();
    Map<String, String> types = new LinkedHashMap<>();
    for (AssetType type : AssetType.values()) {
      types.put(type.id(), type.plural());
    }
    return new ClassPage(
        ClassReview.of(sample, ofClass, rule),
        currencies,
        SettingSource.of(name, settings, requireNonNullElse(rule.market(), Market.of(ofClass))),
        services.stream().settingsLog().of(name),
        types);
  }

  private static SettingsEffect effect(Context request, Services services) {
    String written = requireNonNullElse(Replies.parameter(request, "settings"), "{}");
    ClassOverrides overrides =
        ClassOverrides.read(Section.of(parse(written, "settings"), "settings"));
    ClassSample sample = sample(request, services.fleet(), currencies(request, services.fleet()));
    return new ClassQueries(services.assets(), services.stream(), services.self())
        .effectOf(overrides, sample);
  }

  private static void save(Context request, Services services) throws IOException {
    services.requireReady();
    String name = request.pathParam("class");
    if (services.fleet().index().all().noneMatch(row -> ClassName.same(row.assetClass(), name))) {
      throw unknown(name);
    }
    String written = new String(Replies.body(request, Limits.RECORD_BYTES / 2), UTF_8);
    Section body = Section.of(parse(written, "The body"), "").allowing("settings", "note");
    if (!body.has("settings")) {
      throw body.error("settings", "is missing; send {} to go back to the settings file");
    }
    // Another instance's clock may be ahead, and this change must still outrank the one in force.
    Instant time = services.stream().wall().instant().truncatedTo(ChronoUnit.MILLIS);
    List<ClassSettingsChange> history = services.stream().settingsLog().of(name);
    if (!history.isEmpty() && !time.isAfter(history.get(0).time())) {
      time = history.get(0).time().plusMillis(1);
    }
    String note = body.text("note", "");
    ClassSettingsChange change =
        new ClassSettingsChange(
            name,
            time,
            ClassOverrides.read(body.section("settings")),
            note.isEmpty() ? null : note);
    TopicWriter.Batch batch = services.batch();
    announce(change, services, batch);
    batch.flush();
    Replies.json(request.status(202), change);
  }

  private static List<String> currencies(Context request, FleetView fleet) {
    String name = request.pathParam("class");
    Map<String, Long> counts =
        fleet
            .index()
            .all()
            .filter(row -> ClassName.same(row.assetClass(), name))
            .map(row -> requireNonNullElse(row.currency(), Planner.NO_CURRENCY))
            .collect(Collectors.groupingBy(each -> each, TreeMap::new, Collectors.counting()));
    if (counts.isEmpty()) {
      throw unknown(name);
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static ClassSample sample(Context request, FleetView fleet, List<String> currencies) {
    String currency = requireNonNullElse(Replies.parameter(request, "currency"), currencies.get(0));
    if (!currencies.contains(currency)) {
      throw new BadInputException(
          "currency must be one of this class's: " + String.join(", ", currencies) + ".");
    }
    ClassSample.Builder sample =
        new ClassSample.Builder(
            request.pathParam("class"), currency.equals(Planner.NO_CURRENCY) ? null : currency);
    fleet.index().all().forEach(sample::add);
    return sample.build(
        id -> fleet.assessment(id).map(json -> Json.read(json, Assessment.class)).orElse(null));
  }

  private static @Nullable JsonNode parse(String json, String what) {
    try {
      return Json.mapper().reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(json);
    } catch (JsonProcessingException e) {
      throw new BadInputException(what + " is not valid JSON: " + Json.complaint(e) + ".", e);
    } catch (NumberFormatException e) {
      throw new BadInputException(what + " holds a number that is too large or too small.", e);
    }
  }

  private static Refusal unknown(String name) {
    return new Refusal(404, "There is no class " + BadInputException.quote(name) + ".");
  }
}
