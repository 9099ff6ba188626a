package io.tstar.doctor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.tstar.health.Finding;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.AdminCommands;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicAudit;
import io.tstar.topic.Grant;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Whether the login holds each {@link Grant}. An ordinary login may not list ACLs, so each right is
 * found out from a request that changes nothing.
 */
final class RightsCheck {
  private static final int PATIENCE_MILLIS = 20_000;

  private final Cluster cluster;
  private final Admin admin;
  private final List<Grant> grants;
  private final Map<String, Set<String>> deniedByRight = new LinkedHashMap<>();
  private final Set<Grant> missing = new LinkedHashSet<>();
  private final List<Finding> otherFaults = new ArrayList<>();
  private boolean someTopicsAreYetToBeMade;
  private boolean cannotWork;

  RightsCheck(Cluster cluster, Admin admin, List<Grant> grants) {
    this.cluster = cluster;
    this.admin = admin;
    this.grants = grants;
  }

  /** The right to create them is not asked for here, since an administrator may do that. */
  void ofTopics(List<String> names) {
    Set<String> distinct = new LinkedHashSet<>(names);
    Map<String, KafkaFuture<TopicDescription>> descriptions =
        admin
            .describeTopics(distinct, new DescribeTopicsOptions().includeAuthorizedOperations(true))
            .topicNameValues();
    for (String name : distinct) {
      try {
        Set<AclOperation> allowed =
            cluster.await(requireNonNull(descriptions.get(name))).authorizedOperations();
        // A service that does not report rights gives null.
        if (allowed != null) {
          compare(ResourceType.TOPIC, name, allowed);
        }
      } catch (UnavailableException e) {
        if (e.getCause() instanceof AuthorizationException) {
          compare(ResourceType.TOPIC, name, Set.of());
        } else if (e.getCause() instanceof UnknownTopicOrPartitionException) {
          someTopicsAreYetToBeMade = true;
        } else {
          throw e;
        }
      }
    }
  }

  /**
   * Kafka reports no rights on a group that does not exist yet. To remove a member takes the same
   * right as to join, so this asks to remove one that is not there.
   */
  void ofGroups(List<String> groups) {
    for (String group : groups) {
      RemoveMembersFromConsumerGroupOptions nobody =
          new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove("tstar-doctor")));
      nobody.timeoutMs(PATIENCE_MILLIS);
      try {
        cluster.await(admin.removeMembersFromConsumerGroup(group, nobody).all());
      } catch (UnavailableException e) {
        // Any other refusal only says that there is no such member or group.
        if (e.getCause() instanceof AuthorizationException) {
          compare(ResourceType.GROUP, group, Set.of());
        } else if (e.getCause() instanceof TimeoutException) {
          otherFaults.add(unserved("consumer groups", "offsets.topic.replication.factor"));
          return;
        }
      }
    }
  }

  /** Registers a transactional id that no monitor uses, and begins no transaction. */
  void ofTransactions(String applicationId, Properties streams) {
    String id = applicationId + "-doctor";
    Map<String, Object> config = new StreamsConfig(streams).getProducerConfigs(id);
    config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MILLIS);
    Producer<byte[], byte[]> producer;
    try {
      producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      throw cluster.unusable(e);
    }
    try {
      producer.initTransactions();
    } catch (TimeoutException e) {
      otherFaults.add(
          unserved(
              "transactions",
              "transaction.state.log.replication.factor and transaction.state.log.min.isr"));
    } catch (KafkaException e) {
      if (e instanceof AuthorizationException || e.getCause() instanceof AuthorizationException) {
        compare(ResourceType.TRANSACTIONAL_ID, applicationId + "-*", Set.of());
      } else {
        otherFaults.add(
            Finding.problem(
                "The cluster refuses tstar's transactions: %s Check commit.interval.ms and transaction.timeout.ms in --kafka-config."
                    .formatted(Cluster.sentence(e))));
      }
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  /** Whether the monitor lacks a right that it cannot work without. */
  boolean isRefused() {
    return cannotWork;
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>(otherFaults);
    if (!missing.isEmpty()) {
      String lacks =
          deniedByRight.entrySet().stream()
              .map(
                  denied ->
                      denied.getKey() + " " + TopicAudit.listed(List.copyOf(denied.getValue())))
              .collect(joining("; "));
      AdminCommands commands = new AdminCommands(cluster);
      findings.add(
          new Finding(
              cannotWork ? Finding.Level.PROBLEM : Finding.Level.WARNING,
              "The login lacks %s. Have an administrator run this, with PRINCIPAL set to the login's name, such as User:tstar."
                  .formatted(lacks),
              grants.stream()
                  .filter(missing::contains)
                  .map(commands::allow)
                  .collect(joining("\n"))));
    } else if (otherFaults.isEmpty()) {
      findings.add(
          Finding.ok(
              "The login may use its groups, transactions and topics."
                  + (someTopicsAreYetToBeMade
                      ? " Rights on a topic can be checked only once it exists."
                      : "")));
    }
    return findings;
  }

  private void compare(ResourceType type, String name, Set<AclOperation> allowed) {
    List<String> denied = new ArrayList<>();
    for (Grant grant : grants) {
      for (AclOperation operation : grant.operations()) {
        if (grant.covers(type, name) && isUsed(operation, name) && !allowed.contains(operation)) {
          denied.add(AdminCommands.nameOf(operation));
          missing.add(grant);
          // Without the others, topics go unchecked or keep records that are no longer needed.
          cannotWork |= operation == AclOperation.READ || operation == AclOperation.WRITE;
        }
      }
    }
    if (!denied.isEmpty()) {
      String kind = type.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      deniedByRight
          .computeIfAbsent(String.join(", ", denied) + " on " + kind, key -> new LinkedHashSet<>())
          .add(name);
    }
  }

  private static boolean isUsed(AclOperation operation, String name) {
    return operation == AclOperation.DELETE
        ? name.endsWith("-repartition")
        : operation != AclOperation.CREATE;
  }

  private static Finding unserved(String what, String brokerSettings) {
    return Finding.problem(
        "The cluster does not serve %s. If it has fewer than three brokers, lower the brokers' %s."
            .formatted(what, brokerSettings));
  }
}
