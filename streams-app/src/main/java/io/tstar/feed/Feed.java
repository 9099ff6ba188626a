package io.tstar.feed;

import io.tstar.stream.RejectedRecord;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A source of events: a topic, and the topology that leads from it to the events topic. */
sealed interface Feed permits TopicFeed, FleetioFeed {
  /** What a running feed works with. */
  record Surroundings(InstantSource wall, Supplier<LocalDate> today, Consumer<Outcome> tally) {}

  /** What became of a message. */
  enum Outcome {
    MAPPED,
    SKIPPED,
    REJECTED,
    UNSIGNED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Where records are written. */
  interface Writes {
    void write(String topic, String key, byte[] value);
  }

  /** Rejected messages, gathered oldest first, on their way through the feed again. */
  interface Retry {
    /** Whether the message now gives anything; a {@link BadInputException} if it still fails. */
    boolean add(RejectedRecord rejected, LocalDate today);

    /** Writes what was gathered, and counts the events left out for a newer correction. */
    long finish(Writes writes);
  }

  static StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
    return Stores.keyValueStoreBuilder(
        Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray());
  }

  String name();

  String topic();

  Topology topology(Surroundings surroundings);

  /** Throws an {@link UnavailableException} while whatever stopped the feed is still away. */
  default void requireResumable() {}

  Retry retry(LaterEvents laterEvents);
}
