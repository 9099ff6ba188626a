package io.tstar.feed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.feed.Feed.Outcome;
import io.tstar.http.Refusal;
import io.tstar.http.Replies;
import io.tstar.http.Routes;
import io.tstar.http.Services;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.monitor.Resources;
import io.tstar.settings.Settings;
import io.tstar.stream.Workings;
import io.tstar.topic.TopicSpec;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** The feeds that the settings describe. */
public final class Feeds {
  /** What a running feed may use. */
  public record Wiring(
      Cluster cluster,
      MonitorOptions.Tuning tuning,
      Path stateDir,
      String instanceId,
      Services services,
      MeterRegistry registry) {}

  private final Map<String, Feed> feeds;
  private final Topics topics;
  private final Map<String, Consumer<Outcome>> tallies = new ConcurrentHashMap<>();
  private final Semaphore replaying = new Semaphore(1);
  private volatile @Nullable LaterEvents laterEvents;

  private Feeds(Map<String, Feed> feeds, Topics topics) {
    this.topics = topics;
    this.feeds = feeds;
  }

  /** Checks the settings; nothing is started. */
  public static Feeds configure(
      Settings settings, Topics topics, Function<String, @Nullable String> environment) {
    Section listed = settings.feeds();
    Map<String, Feed> feeds = new LinkedHashMap<>();
    listed.keys().forEach(name -> feeds.put(name, read(listed, name, topics, environment)));
    return new Feeds(feeds, topics);
  }

  static Feed read(
      Section listed, String name, Topics topics, Function<String, @Nullable String> environment) {
    // The name goes into topics' names and a route, and "api" is another source's.
    if (!name.matches("[a-z0-9][a-z0-9-]{0,39}") || name.equals("api")) {
      throw listed.error(
          name, "needs a name of up to 40 small letters, digits and dashes, other than api");
    }
    Section feed = listed.section(name);
    if (!feed.has("preset")) {
      return TopicFeed.mapped(name, feed, topics);
    }
    return feed.choice("preset", "", List.of("traccar", "fleetio")).equals("traccar")
        ? TopicFeed.traccar(name, feed, topics)
        : new FleetioFeed(name, feed, topics, environment);
  }

  /** The topics that webhooks write, which the monitor creates with its own. */
  public List<TopicSpec> inboxes() {
    return feeds.values().stream()
        .filter(FleetioFeed.class::isInstance)
        .map(feed -> topics.inbox(feed.name()))
        .toList();
  }

  /** The topic that each feed reads, by the feed's name. */
  public Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    feeds.forEach((name, feed) -> sources.put(name, feed.topic()));
    return sources;
  }

  public Routes routes() {
    return api -> {
      api.signed("/api/v1/feeds/{name}", this::receive);
      api.write("/api/v1/rejected/replay", this::replay);
    };
  }

  public AutoCloseable start(Wiring wiring) {
    Resources resources = new Resources();
    if (feeds.isEmpty()) {
      return resources;
    }
    laterEvents = new EventsTopic(wiring.cluster(), topics.events());
    try {
      Admin admin = wiring.cluster().connect();
      resources.add(() -> admin.close(Duration.ZERO));
      List<FeedRunner> runners =
          feeds.values().stream().map(feed -> runner(feed, wiring, admin)).toList();
      resources.add(() -> FeedRunner.closeAll(runners));
      runners.forEach(FeedRunner::start);
    } catch (RuntimeException e) {
      resources.close();
      throw e;
    }
    return resources;
  }

  private FeedRunner runner(Feed feed, Wiring wiring, Admin admin) {
    Workings workings = wiring.services().workings();
    Map<Outcome, Counter> counters = new EnumMap<>(Outcome.class);
    for (Outcome outcome : Outcome.values()) {
      counters.put(
          outcome,
          Counter.builder("tstar.feed.messages")
              .description("Messages that a feed has received, by what became of them")
              .tags("feed", feed.name(), "outcome", wordFor(outcome))
              .register(wiring.registry()));
    }
    Consumer<Outcome> tally =
        outcome -> {
          requireNonNull(counters.get(outcome)).increment();
          workings.metrics().rejected(outcome == Outcome.REJECTED ? 1 : 0);
        };
    tallies.put(feed.name(), tally);
    FeedRunner runner =
        new FeedRunner(
            feed, new Feed.Surroundings(workings.wall(), workings.today(), tally), wiring, admin);
    Gauge.builder("tstar.feed.running", () -> runner.isRunning() ? 1 : 0)
        .description("1 while the feed reads its topic")
        .tag("feed", feed.name())
        .strongReference(true)
        .register(wiring.registry());
    return runner;
  }

  private void receive(Context request, Services services) throws IOException {
    if (!(feeds.get(request.pathParam("name")) instanceof FleetioFeed webhook)) {
      throw new Refusal(404, "No webhook has this name.");
    }
    Outcome outcome = webhook.receive(request, services);
    requireNonNull(tallies.get(webhook.name())).accept(outcome);
    if (outcome == Outcome.UNSIGNED) {
      throw new Refusal(401, "The signature is missing or does not match the body.");
    }
    Replies.json(request, Map.of("outcome", wordFor(outcome)));
  }

  private void replay(Context request, Services services) {
    Feed feed = feeds.get(requireNonNullElse(Replies.parameter(request, "source"), ""));
    if (feed == null) {
      throw new BadInputException(
          "source must be a feed of this monitor, which has "
              + (feeds.isEmpty() ? "none" : String.join(", ", feeds.keySet()))
              + ".");
    }
    boolean dryRun = flag(request, "dryRun");
    RejectedReplay replay =
        new RejectedReplay(feed, requireNonNull(laterEvents), services, flag(request, "dismiss"));
    services.requireReady();
    if (!replaying.tryAcquire()) {
      throw new UnavailableException("Another replay is under way; try again when it has ended.");
    }
    try {
      Replies.json(request, replay.run(Replies.parameter(request, "cursor"), dryRun));
    } finally {
      replaying.release();
    }
  }

  private static boolean flag(Context request, String name) {
    String value = requireNonNullElse(request.queryParam(name), "false");
    if (!value.equals("true") && !value.equals("false")) {
      throw new BadInputException(name + " must be true or false.");
    }
    return value.equals("true");
  }

  private static String wordFor(Outcome outcome) {
    return outcome.name().toLowerCase(Locale.ROOT);
  }
}
