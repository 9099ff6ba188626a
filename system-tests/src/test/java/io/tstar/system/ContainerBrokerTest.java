package io.tstar.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tstar.kafka.Cluster;
import java.nio.file.Path;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

class ContainerBrokerTest extends BrokerSuite {
  private KafkaContainer container;

  @Override
  Cluster startBroker(Path folder) {
    assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "Docker is not available");
    container = new KafkaContainer("apache/kafka:4.2.1");
    container.start();
    return Cluster.of(container.getBootstrapServers(), null);
  }

  @Override
  void stopBroker() {
    if (container != null) {
      container.stop();
    }
  }
}
