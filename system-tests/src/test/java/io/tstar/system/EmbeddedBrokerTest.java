package io.tstar.system;

import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.kafka.Cluster;
import java.nio.file.Path;

class EmbeddedBrokerTest extends BrokerSuite {
  private EmbeddedBroker broker;

  @Override
  Cluster startBroker(Path folder) {
    broker = EmbeddedBroker.start(folder, 0);
    return Cluster.of(broker.bootstrap(), null);
  }

  @Override
  void stopBroker() {
    broker.close();
  }
}
