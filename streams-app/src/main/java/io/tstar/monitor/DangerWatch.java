package io.tstar.monitor;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.health.Danger;
import io.tstar.http.Api;
import io.tstar.http.Replies;
import io.tstar.http.Routes;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicAudit;
import io.tstar.kafka.TopicState;
import io.tstar.roster.Roster;
import io.tstar.topic.NeededTopic;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps looking for dangers in the deployment, and shows them in the log, metrics and API. */
final class DangerWatch implements Routes {
  private static final Logger LOG = LoggerFactory.getLogger(DangerWatch.class);
  private static final int AUDIT_EVERY_SECONDS = 30;

  private volatile List<Danger> ofTopics = List.of();
  private volatile List<Danger> shown = List.of();

  DangerWatch(MeterRegistry registry) {
    for (Danger.Kind kind : Danger.Kind.values()) {
      Gauge.builder("tstar.dangers", () -> shown.stream().filter(d -> d.kind() == kind).count())
          .description("Dangers in the deployment that an operator should mend")
          .tag("kind", kind.label())
          .strongReference(true)
          .register(registry);
    }
  }

  @Override
  public void addTo(Api api) {
    api.page("/api/v1/dangers", request -> Replies.json(request, Map.of("items", shown)));
  }

  /** Watches until the result is closed. */
  AutoCloseable start(Cluster cluster, Admin admin, List<NeededTopic> topics, Roster roster) {
    ScheduledExecutorService timer =
        Executors.newScheduledThreadPool(2, work -> new Thread(work, "tstar-danger-watch"));
    Future<?> unusedAudit =
        timer.scheduleWithFixedDelay(
            () -> audit(cluster, admin, topics), 0, AUDIT_EVERY_SECONDS, TimeUnit.SECONDS);
    Future<?> unusedShow =
        timer.scheduleWithFixedDelay(() -> show(roster.dangers()), 1, 1, TimeUnit.SECONDS);
    return timer::shutdownNow;
  }

  private void audit(Cluster cluster, Admin admin, List<NeededTopic> topics) {
    try {
      ofTopics =
          new TopicAudit(cluster, List.copyOf(cluster.await(admin.describeCluster().nodes())))
              .dangersOf(TopicState.of(cluster, admin, topics));
    } catch (RuntimeException e) {
      // While Kafka is away, which BrokerWatch reports, the last findings stand.
      boolean passing =
          e instanceof UnavailableException
              && (e.getCause() instanceof RetriableException
                  || e.getCause() instanceof InterruptedException);
      if (!passing) {
        LOG.debug("The failure in full:", e);
        String text = "The topics could not be checked: " + Cluster.sentence(e);
        ofTopics = List.of(new Danger(Danger.Kind.UNCHECKED, text, null));
      }
    }
  }

  /** Logs each danger once when it appears, and once when it has gone. */
  private void show(List<Danger> ofInstances) {
    List<Danger> before = shown;
    List<Danger> now = Stream.concat(ofTopics.stream(), ofInstances.stream()).toList();
    for (Danger danger : now) {
      if (!mentions(before, danger)) {
        String command = danger.command();
        LOG.warn("{}{}", danger.text(), command == null ? "" : " To mend it, run: " + command);
      }
    }
    for (Danger danger : before) {
      if (!mentions(now, danger)) {
        LOG.info("This no longer holds: {}", danger.text());
      }
    }
    shown = now;
  }

  private static boolean mentions(List<Danger> dangers, Danger danger) {
    return dangers.stream().anyMatch(other -> other.text().equals(danger.text()));
  }
}
