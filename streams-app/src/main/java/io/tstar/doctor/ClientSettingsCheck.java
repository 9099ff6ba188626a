package io.tstar.doctor;

import io.tstar.health.Finding;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.kafka.Cluster;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Finds what Kafka would accept in --kafka-config without a word, though it is likely a slip. */
final class ClientSettingsCheck {
  private static final String CLIENT_PREFIX =
      "^((main|restore|global)\\.consumer|consumer|producer|admin)\\.";

  private ClientSettingsCheck() {}

  static List<Finding> run(Cluster cluster) {
    Set<String> known = new TreeSet<>(StreamsConfig.configDef().names());
    known.addAll(AdminClientConfig.configNames());
    known.addAll(ConsumerConfig.configNames());
    known.addAll(ProducerConfig.configNames());
    List<Finding> findings = new ArrayList<>();
    for (String key : new TreeSet<>(cluster.keys())) {
      String bare = key.replaceFirst(CLIENT_PREFIX, "");
      if (!known.contains(bare) && !key.matches("(topic|config\\.providers)\\..*")) {
        findings.add(
            Finding.warning(
                "Kafka has no setting %s, so only a plugin could use it. The nearest is %s."
                    .formatted(BadInputException.quote(key), Section.nearest(bare, known))));
      }
    }
    if ("latest".equals(cluster.config(Map.of()).get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG))) {
      findings.add(
          Finding.warning(
              "With auto.offset.reset=latest, a new application skips the events that are already there. Remove it from --kafka-config."));
    }
    return findings;
  }
}
