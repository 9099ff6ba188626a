package io.tstar.cli.broker;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.bootstrap.BootstrapMetadata;
import org.apache.kafka.metadata.properties.MetaPropertiesEnsemble;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * A controller and a broker in one process, run so that the broker never loses a partition that it
 * leads. Kafka 4.4 drops a transaction's markers for a partition that has no leader (KAFKA-20734),
 * and committed readers then wait on that transaction for ever.
 */
final class LoneNode {
  /** The broker is never fenced, be it for a long pause or on its way down. */
  static final Map<String, String> SETTINGS =
      Map.of(
          "broker.session.timeout.ms",
          String.valueOf(Integer.MAX_VALUE),
          "controlled.shutdown.enable",
          "false");

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final int id;
  private final ControllerServer controller;
  private final BrokerServer broker;

  LoneNode(KafkaConfig config) {
    id = config.nodeId();
    Tuple2<MetaPropertiesEnsemble, BootstrapMetadata> stored =
        KafkaRaftServer.initializeLogDirs(
            config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
    SharedServer shared =
        new SharedServer(
            config,
            stored._1(),
            Time.SYSTEM,
            Server.initializeMetrics(config, Time.SYSTEM, stored._1().clusterId().orElseThrow()),
            CompletableFuture.completedFuture(
                QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
            List.of(),
            new StandardFaultHandlerFactory(),
            ServerSocketFactory.INSTANCE);
    controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
    broker = new BrokerServer(shared);
  }

  void start() throws ExecutionException, InterruptedException, TimeoutException {
    controller.startup();
    forgetFormerBroker();
    broker.startup();
  }

  void stop() {
    broker.shutdown();
    controller.shutdown();
    broker.awaitShutdown();
    controller.awaitShutdown();
  }

  /** Otherwise the new broker would take up the former one's partitions, only to be fenced. */
  private void forgetFormerBroker()
      throws ExecutionException, InterruptedException, TimeoutException {
    await(controller.controller()::isActive);
    try {
      controller
          .controller()
          .unregisterBroker(
              new ControllerRequestContext(
                  new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty()),
              id)
          .get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
        throw e;
      }
    }
    // The image is empty, too, before it is loaded.
    await(
        () -> {
          MetadataImage image = controller.metadataCache().currentImage();
          return !image.isEmpty() && image.cluster().broker(id) == null;
        });
  }

  private static void await(BooleanSupplier condition)
      throws InterruptedException, TimeoutException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new TimeoutException("its controller did not become ready");
      }
      Thread.sleep(5);
    }
  }
}
