package io.tstar.feed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.feed.Feed.Outcome;
import io.tstar.health.Finding;
import io.tstar.http.Refusal;
import io.tstar.http.Replies;
import io.tstar.http.Routes;
import io.tstar.http.Services;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import io.tstar.remote.Secrets;
import io.tstar.settings.Settings;
import io.tstar.stream.StreamContext;
import io.tstar.topic.TopicSpec;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyDescription;
import org.jspecify.annotations.Nullable;

/** The feeds that the settings describe. */
public final class Feeds {
  /**
   * What a running feed may use.
   *
   * @param streamsConfig gives a new copy of the monitor's Kafka Streams configuration
   */
  public record Wiring(
      Cluster cluster,
      Supplier<Properties> streamsConfig,
      Services services,
      MeterRegistry registry) {}

  /** Long enough for a workshop that is closed over a long weekend. */
  private static final double USUAL_SILENT_HOURS = 96;

  private final Map<String, Feed> feeds;
  private final Map<String, Duration> silenceLimits;
  private final Topics topics;
  private final Map<String, Consumer<Outcome>> tallies = new ConcurrentHashMap<>();
  private final Semaphore replaying = new Semaphore(1);
  private volatile @Nullable LaterEvents laterEvents;

  private Feeds(Map<String, Feed> feeds, Map<String, Duration> silenceLimits, Topics topics) {
    this.silenceLimits = silenceLimits;
    this.topics = topics;
    this.feeds = feeds;
  }

  /** Checks the settings; nothing is started. */
  public static Feeds configure(
      Settings settings, Topics topics, Function<String, @Nullable String> environment) {
    Section listed = settings.feeds();
    Map<String, Feed> feeds = new LinkedHashMap<>();
    Map<String, Duration> silenceLimits = new LinkedHashMap<>();
    for (String name : listed.keys()) {
      feeds.put(name, read(listed, name, topics, environment));
      double hours =
          listed.section(name).number("silentAfterHours", USUAL_SILENT_HOURS, 0.01, 100_000);
      silenceLimits.put(name, Duration.ofSeconds(Math.round(hours * 3_600)));
    }
    return new Feeds(feeds, silenceLimits, topics);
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
      return TopicFeed.mapped(name, feed, topics, new Secrets(environment));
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

  /** Each feed's topology, by the feed's name. Nothing is started. */
  public Map<String, TopologyDescription> topologies() {
    Feed.Surroundings idle =
        new Feed.Surroundings(InstantSource.system(), () -> LocalDate.EPOCH, outcome -> {});
    Map<String, TopologyDescription> topologies = new LinkedHashMap<>();
    feeds.forEach((name, feed) -> topologies.put(name, feed.topology(idle).describe()));
    return topologies;
  }

  /** Checks each feed's registry and tries its mapping on its newest messages, writing nothing. */
  public List<Finding> check(Cluster cluster) {
    List<Finding> findings = new ArrayList<>();
    for (Feed feed : feeds.values()) {
      if (feed instanceof TopicFeed read) {
        findings.addAll(FeedCheck.of(read, cluster, LocalDate.now(ZoneOffset.UTC)));
      }
    }
    return findings;
  }

  public Routes routes() {
    return api -> {
      api.signed("/api/v1/feeds/{name}", this::receive);
      api.write("/api/v1/rejected/replay", this::replay);
    };
  }

  public AutoCloseable start(Wiring wiring) {
    if (feeds.isEmpty()) {
      return () -> {};
    }
    laterEvents = new TopicReader(wiring.cluster(), topics.events());
    Admin admin = wiring.cluster().connect();
    List<FeedRunner> runners;
    try {
      runners = feeds.values().stream().map(feed -> runner(feed, wiring, admin)).toList();
    } catch (RuntimeException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
    runners.forEach(FeedRunner::start);
    return () -> {
      try {
        FeedRunner.closeAll(runners);
      } finally {
        admin.close(Duration.ZERO);
      }
    };
  }

  private FeedRunner runner(Feed feed, Wiring wiring, Admin admin) {
    StreamContext stream = wiring.services().stream();
    FeedMeters meters =
        new FeedMeters(
            feed.name(),
            requireNonNull(silenceLimits.get(feed.name())),
            wiring.registry(),
            stream.wall());
    Consumer<Outcome> tally =
        outcome -> {
          meters.count(outcome);
          stream.metrics().rejected(outcome == Outcome.REJECTED ? 1 : 0);
        };
    tallies.put(feed.name(), tally);
    Properties config = wiring.streamsConfig().get();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.feedApplication(feed.name()));
    config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 1);
    config.put(StreamsConfig.POLL_MS_CONFIG, 100);
    Feed.Surroundings surroundings = new Feed.Surroundings(stream.wall(), stream::today, tally);
    FeedRunner runner = new FeedRunner(feed, surroundings, meters, config, wiring.cluster(), admin);
    meters.watchRunning(runner::isRunning);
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
    Replies.json(request, Map.of("outcome", outcome.word()));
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
}
