package io.tstar.monitor;

import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the cluster every two seconds whether it is there, since Streams waits for it in silence.
 */
final class BrokerWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerWatch.class);
  private static final int PATIENCE_MILLIS = 5_000;

  private final Cluster cluster;
  private final Admin admin;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "tstar-broker-watch"));
  private volatile boolean reachable = true;

  BrokerWatch(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
    Future<?> unused = timer.scheduleWithFixedDelay(this::probe, 2, 2, TimeUnit.SECONDS);
  }

  boolean isReachable() {
    return reachable;
  }

  private void probe() {
    try {
      cluster.await(
          admin
              .describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
              .clusterId());
      if (!reachable) {
        LOG.info("Kafka at {} is back.", cluster.bootstrap());
      }
      reachable = true;
    } catch (UnavailableException e) {
      if (reachable && !timer.isShutdown()) {
        LOG.warn("Kafka at {} does not answer; the monitor waits for it.", cluster.bootstrap());
      }
      reachable = false;
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
