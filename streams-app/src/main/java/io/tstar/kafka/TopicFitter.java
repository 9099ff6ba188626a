package io.tstar.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the form of a new topic that a cluster will accept, creating nothing.
 *
 * <p>Managed clusters and company policies forbid some topic settings, and each words its refusal
 * differently. So the refusal is not parsed. The topic is offered again, for validation only,
 * without one optional setting, then without two, and so on, until the cluster agrees. What a topic
 * must keep is never given up, and {@link TopicAudit} reports any danger that the rest leaves.
 */
public final class TopicFitter {
  private static final String REPLICAS = "replication.factor";

  /** The least valuable comes first, and so is given up first. */
  private static final List<String> OPTIONAL =
      List.of(
          "segment.bytes",
          "message.timestamp.type",
          "retention.bytes",
          "cleanup.policy",
          "flush.messages",
          "min.insync.replicas");

  /**
   * The best form of a topic.
   *
   * @param dropped the settings that it goes without
   * @param refusal why no form can be created, or null if this one can
   */
  public record Fit(NewTopic topic, List<String> dropped, @Nullable Throwable refusal) {}

  private final BiFunction<Collection<NewTopic>, CreateTopicsOptions, CreateTopicsResult> create;
  private final Durability durability;

  /** {@code create} is an admin client's createTopics. */
  public TopicFitter(
      BiFunction<Collection<NewTopic>, CreateTopicsOptions, CreateTopicsResult> create,
      Durability durability) {
    this.create = create;
    this.durability = durability;
  }

  public List<Fit> fit(List<NewTopic> topics) {
    Map<String, KafkaFuture<Void>> answers = validate(topics).values();
    List<Fit> fits = new ArrayList<>();
    for (NewTopic topic : topics) {
      Throwable refusal = failureOf(requireNonNull(answers.get(topic.name())));
      Fit whole = new Fit(topic, List.of(), refusal);
      fits.add(isAboutSettings(refusal) ? reduce(whole) : whole);
    }
    return fits;
  }

  private Fit reduce(Fit whole) {
    Throwable last = whole.refusal();
    for (List<String> dropped : subsetsBySize(optionalIn(whole.topic()))) {
      NewTopic reduced = without(whole.topic(), dropped);
      last = failureOf(validate(List.of(reduced)).all());
      if (last == null) {
        return new Fit(reduced, dropped, null);
      }
      if (!isAboutSettings(last)) {
        break;
      }
    }
    // The last refusal is of the barest form, so it names what really stands in the way.
    return new Fit(whole.topic(), List.of(), last);
  }

  private List<String> optionalIn(NewTopic topic) {
    List<String> optional = new ArrayList<>(OPTIONAL);
    optional.retainAll(topic.configs().keySet());
    if (topic.configs().getOrDefault("cleanup.policy", "").contains("compact")) {
      optional.remove("cleanup.policy");
    }
    if (!durability.stated()) {
      optional.add(REPLICAS);
    }
    return optional;
  }

  private static List<List<String>> subsetsBySize(List<String> items) {
    return IntStream.range(1, 1 << items.size())
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(
            bits ->
                IntStream.range(0, items.size())
                    .filter(i -> ((bits >> i) & 1) == 1)
                    .mapToObj(items::get)
                    .toList())
        .toList();
  }

  private static NewTopic without(NewTopic topic, List<String> dropped) {
    Map<String, String> settings = new TreeMap<>(topic.configs());
    dropped.forEach(settings::remove);
    Optional<Short> replicas =
        dropped.contains(REPLICAS) ? Optional.empty() : Optional.of(topic.replicationFactor());
    return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), replicas)
        .configs(settings);
  }

  private CreateTopicsResult validate(List<NewTopic> topics) {
    return create.apply(topics, new CreateTopicsOptions().validateOnly(true));
  }

  private static @Nullable Throwable failureOf(KafkaFuture<Void> answer) {
    try {
      answer.toCompletionStage().toCompletableFuture().join();
      return null;
    } catch (CompletionException e) {
      return requireNonNullElse(e.getCause(), e);
    }
  }

  private static boolean isAboutSettings(@Nullable Throwable refusal) {
    // Failed logins and missing rights are subclasses of InvalidConfigurationException.
    return refusal instanceof PolicyViolationException
        || refusal instanceof InvalidReplicationFactorException
        || refusal instanceof InvalidRequestException
        || (refusal != null && refusal.getClass() == InvalidConfigurationException.class);
  }
}
