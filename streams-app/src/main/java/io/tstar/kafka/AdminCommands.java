package io.tstar.kafka;

import static java.util.stream.Collectors.joining;

import io.tstar.input.Json;
import io.tstar.topic.Grant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclOperation;

/** Shell commands, for the tools that come with Kafka, that an administrator can paste. */
public final class AdminCommands {
  /** The brokers that are to hold a partition, as kafka-reassign-partitions.sh reads them. */
  record Placement(String topic, int partition, List<Integer> replicas) {}

  private final String connection;

  public AdminCommands(Cluster cluster) {
    // The monitor's own login may not change topics or ACLs, so the command names another.
    connection =
        "--bootstrap-server "
            + quoted(String.valueOf(cluster.bootstrap()))
            + (cluster.keys().contains("security.protocol")
                ? " --command-config admin.properties"
                : "");
  }

  public String create(NewTopic topic) {
    StringBuilder command =
        new StringBuilder(
                "kafka-topics.sh %s --create --topic %s".formatted(connection, topic.name()))
            .append(" --partitions ")
            .append(topic.numPartitions());
    if (topic.replicationFactor() > 0) {
      command.append(" --replication-factor ").append(topic.replicationFactor());
    }
    new TreeMap<>(topic.configs())
        .forEach((key, value) -> command.append(" --config ").append(key + "=" + value));
    return command.toString();
  }

  /** {@code settings} is as --add-config takes it: "a=1,b=2". */
  String alter(Collection<String> topics, String settings) {
    String command =
        "kafka-configs.sh %s --alter --entity-type topics --entity-name %s --add-config %s";
    return topics.size() == 1
        ? command.formatted(connection, topics.iterator().next(), settings)
        : "for topic in %s; do %s; done"
            .formatted(
                String.join(" ", topics), command.formatted(connection, "\"$topic\"", settings));
  }

  String reassign(List<Placement> placements) {
    String json =
        Json.mapper()
            .createObjectNode()
            .put("version", 1)
            .set("partitions", Json.mapper().valueToTree(placements))
            .toString();
    return "echo %s > replicas.json && kafka-reassign-partitions.sh %s --execute --reassignment-json-file replicas.json"
        .formatted(quoted(json), connection);
  }

  /** It reads the login's name, such as User:tstar, from the shell variable PRINCIPAL. */
  public String allow(Grant grant) {
    return "kafka-acls.sh %s --add --allow-principal \"$PRINCIPAL\" %s"
        .formatted(connection, flagsOf(grant));
  }

  /** The flags of kafka-acls.sh that say what is allowed on what. */
  public static String flagsOf(Grant grant) {
    return "--%s %s%s%s"
        .formatted(
            grant.type().name().toLowerCase(Locale.ROOT).replace('_', '-'),
            grant.name(),
            grant.prefixed() ? " --resource-pattern-type prefixed" : "",
            grant.operations().stream()
                .map(operation -> " --operation " + nameOf(operation))
                .collect(joining()));
  }

  /** An operation as Kafka's tools spell it, such as DescribeConfigs. */
  public static String nameOf(AclOperation operation) {
    return Arrays.stream(operation.name().split("_", -1))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(joining());
  }

  private static String quoted(String text) {
    return text.matches("[\\w.,:/-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
