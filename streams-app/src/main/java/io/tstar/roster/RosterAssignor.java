package io.tstar.roster;

import static java.util.Objects.requireNonNull;

import io.tstar.input.Json;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.Configurable;
import org.jspecify.annotations.Nullable;

/**
 * Assigns no partitions, and hands every member the list of all. It is public only because Kafka
 * makes it by reflection.
 */
public final class RosterAssignor implements ConsumerPartitionAssignor, Configurable {
  /** The consumer setting that carries the {@link Member} to its assignor. */
  static final String MEMBER = "tstar.roster.member";

  /** This process's side of the exchange. */
  interface Member {
    Members.Entry entry();

    void learn(Members members);
  }

  private @Nullable Member member;

  @Override
  public void configure(Map<String, ?> config) {
    member = (Member) config.get(MEMBER);
  }

  @Override
  public String name() {
    return "tstar-roster";
  }

  @Override
  public ByteBuffer subscriptionUserData(Set<String> topics) {
    return ByteBuffer.wrap(Json.bytes(requireNonNull(member).entry()));
  }

  @Override
  public GroupAssignment assign(Cluster cluster, GroupSubscription group) {
    Map<String, Subscription> subscriptions = new TreeMap<>(group.groupSubscription());
    byte[] members =
        Json.bytes(
            Members.of(
                subscriptions.values().stream()
                    .map(subscription -> read(subscription.userData(), Members.Entry.class))
                    .toList()));
    Map<String, Assignment> assignments = new HashMap<>();
    for (String id : subscriptions.keySet()) {
      assignments.put(id, new Assignment(List.of(), ByteBuffer.wrap(members)));
    }
    return new GroupAssignment(assignments);
  }

  @Override
  public void onAssignment(Assignment assignment, ConsumerGroupMetadata metadata) {
    requireNonNull(member).learn(read(assignment.userData(), Members.class));
  }

  private static <T> T read(ByteBuffer buffer, Class<T> type) {
    byte[] json = new byte[buffer.remaining()];
    buffer.duplicate().get(json);
    return Json.read(json, type);
  }
}
