package io.tstar.topic;

import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.ResourceType.GROUP;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.apache.kafka.common.resource.ResourceType.TRANSACTIONAL_ID;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;

/**
 * An ACL that the monitor's login needs.
 *
 * @param prefixed whether it covers every resource whose name begins with {@code name}
 */
public record Grant(
    ResourceType type, String name, boolean prefixed, List<AclOperation> operations) {

  /**
   * Every ACL of a deployment. The doctor checks these, and a test holds the manual to them.
   *
   * @param feedTopics the topics that feeds read
   */
  public static List<Grant> allFor(Topics topics, Collection<String> feedTopics) {
    String prefix = topics.prefix();
    String id = topics.applicationId();
    List<Grant> grants = new ArrayList<>();
    for (String start : id.startsWith(prefix) ? List.of(prefix) : List.of(prefix, id)) {
      grants.add(new Grant(TOPIC, start, true, List.of(READ, WRITE, CREATE, DESCRIBE_CONFIGS)));
      grants.add(new Grant(GROUP, start, true, List.of(READ)));
      grants.add(new Grant(TRANSACTIONAL_ID, start, true, List.of(WRITE)));
    }
    // Kafka Streams deletes the records that it has finished with from its repartition topics. The
    // dash keeps this right away from the events and the outputs.
    String internal = (id.startsWith(prefix + "-") ? prefix : id) + "-";
    grants.add(new Grant(TOPIC, internal, true, List.of(DELETE)));
    for (String topic : new TreeSet<>(feedTopics)) {
      if (!topic.startsWith(prefix)) {
        grants.add(new Grant(TOPIC, topic, false, List.of(READ)));
      }
    }
    return grants;
  }

  public boolean covers(ResourceType resourceType, String resource) {
    return type == resourceType && (prefixed ? resource.startsWith(name) : resource.equals(name));
  }
}
