package io.tstar.monitor;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.tstar.assess.Rulebook;
import io.tstar.feed.Feeds;
import io.tstar.fleet.FleetIndex;
import io.tstar.fleet.FleetMetrics;
import io.tstar.fleet.FleetStores;
import io.tstar.http.Access;
import io.tstar.http.HttpServer;
import io.tstar.http.Routes;
import io.tstar.http.Services;
import io.tstar.input.BadInputException;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicSetup;
import io.tstar.kafka.TopicWriter;
import io.tstar.notify.Notifier;
import io.tstar.roster.Instance;
import io.tstar.roster.Roster;
import io.tstar.stream.AssetQueries;
import io.tstar.stream.MonitorTopology;
import io.tstar.stream.StreamContext;
import io.tstar.topic.NeededTopic;
import io.tstar.topic.Topics;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * One instance of the monitor. Building it checks every setting and takes the port, before any
 * broker is started; {@link #start} then connects it.
 */
public final class Monitor implements AutoCloseable {
  private static final Duration POST_PATIENCE = Duration.ofSeconds(10);

  private final MonitorOptions options;
  private final Rulebook rulebook;
  private final Resources resources = new Resources();
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final DangerWatch dangers = new DangerWatch(registry);
  private final Notifier notifier;
  private final Feeds feeds;
  private final DataFolder folder;
  private final HttpServer server;
  private @Nullable Pipeline pipeline;

  public Monitor(MonitorOptions options) {
    this.options = options;
    rulebook = new Rulebook(options.settings());
    notifier = Notifier.configure(options.settings().notifications(), options.environment());
    feeds = Feeds.configure(options.settings(), options.tuning().topics(), options.environment());
    Access access = Access.forAddress(options.host(), options.environment());
    try {
      folder = resources.add(DataFolder.lock(options.dataDir()));
      Routes routes =
          api -> {
            feeds.routes().addTo(api);
            dangers.addTo(api);
          };
      server = resources.add(new HttpServer(options.host(), options.port(), access, routes));
    } catch (RuntimeException e) {
      resources.close();
      throw e;
    }
    new JvmMemoryMetrics().bindTo(registry);
  }

  public DataFolder folder() {
    return folder;
  }

  /** Takes on something that must outlast the stream, such as the embedded broker. */
  public <T extends AutoCloseable> T closingLast(T resource) {
    return resources.add(resource);
  }

  public URI address() {
    return server.address();
  }

  /** Every route, as "GET /path". */
  public List<String> operations() {
    return server.operations();
  }

  public MeterRegistry registry() {
    return registry;
  }

  /** Creates missing topics and starts the stream. It is ready some seconds later. */
  public void start(Cluster cluster) {
    Admin admin = cluster.connect();
    resources.add(() -> admin.close(Duration.ZERO));
    Topics topics = options.tuning().topics();
    Path stateDir = folder.state(cluster.await(admin.describeCluster().clusterId()));
    HostInfo self = advertised();
    String endpoint =
        (self.host().contains(":") ? "[" + self.host() + "]" : self.host()) + ":" + self.port();
    Properties config =
        StreamsSettings.of(cluster, options.tuning(), stateDir, folder.instanceId());
    config.put(StreamsConfig.APPLICATION_SERVER_CONFIG, endpoint);
    // This comes before the topics, so that an application that is refused leaves none behind.
    Instance instance = Instance.of(topics.applicationId(), endpoint, options.settings());
    Roster roster = resources.add(Roster.join(cluster, topics, instance, folder.instanceId()));
    TopicSetup setup = new TopicSetup(cluster, admin);
    int partitions = setup.forMonitor(topics, feeds.inboxes(), options.tuning().partitions());
    BrokerWatch watch = resources.add(new BrokerWatch(cluster, admin));
    TopicWriter writer = resources.add(new TopicWriter(cluster, topics, POST_PATIENCE));

    StreamContext stream =
        new StreamContext(
            topics, rulebook, registry, InstantSource.system(), System::nanoTime, options.today());
    FleetIndex index = new FleetIndex();
    StreamsBuilder builder = new StreamsBuilder();
    MonitorTopology.addTo(builder, stream, partitions);
    new FleetStores(index, registry, stream.wall(), options.onAlert()).addTo(builder, topics);
    Topology topology = builder.build();
    Pipeline started;
    try {
      started = resources.add(new Pipeline(topology, config, index, stream.progress(), registry));
    } catch (KafkaException e) {
      throw cluster.unusable(e);
    }
    pipeline = started;
    Future<?> unused = roster.displaced().thenAccept(started.stopped()::completeExceptionally);
    List<NeededTopic> watched =
        setup.everyTopic(
            topics, feeds.inboxes(), partitions, topology.describe(), feeds.topologies());
    resources.add(dangers.start(cluster, admin, watched, roster));

    FleetMetrics fleetMetrics = new FleetMetrics(index, registry);
    Supplier<@Nullable String> whyNotReady =
        () -> watch.isReachable() ? started.whyNotReady() : "Kafka does not answer";
    Gauge.builder("tstar.ready", () -> whyNotReady.get() == null ? 1 : 0)
        .description("1 while the instance is ready")
        .strongReference(true)
        .register(registry);
    Services services =
        new Services(
            stream,
            started.fleet(),
            new AssetQueries(started.streams(), stream),
            self,
            writer,
            started::whyNotReady,
            watch::isReachable,
            () -> {
              if (started.whyNotReady() == null) {
                fleetMetrics.refresh();
              }
              return registry.scrape();
            });
    resources.add(
        notifier.start(cluster.config(Map.of()), topics.alerts(), topics.notifyGroup(), registry));
    resources.add(
        feeds.start(
            new Feeds.Wiring(
                cluster,
                () -> StreamsSettings.of(cluster, options.tuning(), stateDir, folder.instanceId()),
                services,
                registry)));
    started.start(watch::isReachable);
    server.serve(services);
    resources.add(server::stopServing);
  }

  public boolean isReady() {
    return pipeline != null && pipeline.whyNotReady() == null;
  }

  /** Completes when the stream has stopped, with an {@link UnavailableException} if it failed. */
  public CompletableFuture<Void> stopped() {
    return requireNonNull(pipeline, "The monitor was not started.").stopped();
  }

  private HostInfo advertised() {
    if (options.advertised() == null) {
      return new HostInfo(server.reachableHost(), address().getPort());
    }
    try {
      return HostInfo.buildFromEndpoint(options.advertised());
    } catch (KafkaException e) {
      throw new BadInputException(
          "--advertise must be host:port, not "
              + BadInputException.quote(options.advertised())
              + ".",
          e);
    }
  }

  @Override
  public void close() {
    resources.close();
  }
}
