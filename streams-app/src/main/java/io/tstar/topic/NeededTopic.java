package io.tstar.topic;

import io.tstar.topic.TopicSpec.Keeping;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.TopologyDescription.Subtopology;

/**
 * A topic as it must be created, whether by tstar, by Kafka Streams or by an administrator.
 *
 * @param ofStreams whether it is a changelog or repartition topic. Kafka Streams creates those, and
 *     stops if one exists with any other number of partitions.
 */
public record NeededTopic(String name, Keeping keeping, int partitions, boolean ofStreams) {
  private static final String REPARTITION = "-repartition";

  public static List<NeededTopic> of(List<TopicSpec> specs, int partitions) {
    return specs.stream()
        .map(
            spec ->
                new NeededTopic(
                    spec.name(), spec.keeping(), spec.partitioned() ? partitions : 1, false))
        .toList();
  }

  /**
   * The topics that Kafka Streams creates for a topology. They are read off its description, so a
   * new store needs no entry anywhere.
   *
   * @param partitionsOf gives the number of partitions of a topic that the topology reads
   */
  public static List<NeededTopic> ofStreams(
      String applicationId, TopologyDescription topology, ToIntFunction<String> partitionsOf) {
    List<NeededTopic> needed = new ArrayList<>();
    for (Subtopology stage : topology.subtopologies()) {
      int tasks = 1;
      for (String source : sourcesOf(stage)) {
        boolean internal = source.endsWith(REPARTITION) && isWritten(source, topology);
        String name = internal ? applicationId + "-" + source : source;
        int partitions = partitionsOf.applyAsInt(name);
        tasks = Math.max(tasks, partitions);
        if (internal) {
          needed.add(new NeededTopic(name, Keeping.EVERYTHING, partitions, true));
        }
      }
      for (String store : storesOf(stage)) {
        String name = applicationId + "-" + store + "-changelog";
        needed.add(new NeededTopic(name, Keeping.LATEST, tasks, true));
      }
    }
    return needed;
  }

  /** The settings that make it keep what it must. Kafka's own defaults keep a week. */
  public Map<String, String> settings() {
    return keeping == Keeping.LATEST
        // The newest segment is never compacted, and every restore has to read all of it.
        ? Map.of("cleanup.policy", "compact", "segment.bytes", String.valueOf(64 << 20))
        : Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");
  }

  private static Set<String> sourcesOf(Subtopology stage) {
    return sorted(
        nodes(stage, TopologyDescription.Source.class).map(TopologyDescription.Source::topicSet));
  }

  private static Set<String> storesOf(Subtopology stage) {
    return sorted(
        nodes(stage, TopologyDescription.Processor.class)
            .map(TopologyDescription.Processor::stores));
  }

  private static boolean isWritten(String topic, TopologyDescription topology) {
    return topology.subtopologies().stream()
        .flatMap(stage -> nodes(stage, TopologyDescription.Sink.class))
        .anyMatch(sink -> topic.equals(sink.topic()));
  }

  private static <T> Stream<T> nodes(Subtopology stage, Class<T> kind) {
    return stage.nodes().stream().filter(kind::isInstance).map(kind::cast);
  }

  private static Set<String> sorted(Stream<Set<String>> names) {
    return new TreeSet<>(names.flatMap(Collection::stream).toList());
  }
}
