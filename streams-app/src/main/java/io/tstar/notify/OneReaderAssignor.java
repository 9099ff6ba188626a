package io.tstar.notify;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives every partition to one member of a receiver's group, so that a backfill makes one digest
 * however many monitors run. Member ids are random, so receivers spread over the monitors. It is
 * public only because Kafka makes it by reflection.
 */
public final class OneReaderAssignor implements ConsumerPartitionAssignor {
  @Override
  public String name() {
    return "tstar-one-reader";
  }

  @Override
  public GroupAssignment assign(Cluster cluster, GroupSubscription group) {
    Map<String, Subscription> members = group.groupSubscription();
    String reader = Collections.min(members.keySet(), Comparator.comparingInt(String::hashCode));
    Map<String, Assignment> assignments = new HashMap<>();
    members.forEach(
        (member, subscription) ->
            assignments.put(
                member,
                new Assignment(
                    subscription.topics().stream()
                        .filter(topic -> member.equals(reader))
                        .flatMap(topic -> cluster.partitionsForTopic(topic).stream())
                        .map(info -> new TopicPartition(info.topic(), info.partition()))
                        .toList())));
    return new GroupAssignment(assignments);
  }
}
