package io.tstar.stream;

import static java.util.Objects.requireNonNull;

import io.tstar.input.Json;
import io.tstar.store.StoredFormatException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The faults of one task's assets, groups or lines. Each is logged once, stored, and published for
 * the Data page until its subject has been processed with success.
 *
 * <p>An event that cannot be booked is parked in the store, and so are its subject's later events,
 * since a correction must not overtake what it corrects. They are tried again, in order, at every
 * start and once a day.
 */
final class TaskFaults {
  // These keys begin with a control character, which no id holds, so they can share any store.
  private static final String FAULT = "\1fault:";
  private static final String PARKED = "\1parked:";

  private static final Logger LOG = LoggerFactory.getLogger(TaskFaults.class);

  private final StreamContext stream;
  private final KeyValueStore<String, byte[]> store;
  private final Outbox outbox;

  /** The faulty subjects by their record keys, each with whether it has parked events. */
  private final Map<String, Boolean> faulty = new HashMap<>();

  TaskFaults(StreamContext stream, KeyValueStore<String, byte[]> store, Outbox outbox) {
    this.stream = stream;
    this.store = store;
    this.outbox = outbox;
    Sweep stored = new Sweep(store, FAULT);
    stored.request();
    for (KeyValue<String, byte[]> next = stored.next(); next != null; next = stored.next()) {
      faulty.put(next.key, Json.read(next.value, Fault.class).eventsWait());
    }
  }

  /**
   * Throws a failure on unless it is one subject's alone. Kafka's own exceptions make the thread
   * start again from its last commit, and data from a later release must stop the monitor.
   */
  static void rethrowIfGeneral(RuntimeException failure) {
    if (failure instanceof KafkaException
        || (failure instanceof StoredFormatException stored && stored.isFromLaterRelease())) {
      throw failure;
    }
  }

  List<String> keys() {
    return new ArrayList<>(faulty.keySet());
  }

  boolean hasParkedEvents(String key) {
    return faulty.getOrDefault(key, false);
  }

  /** Records a fault, unless the same one is already on record. */
  void record(String key, Fault fault, RuntimeException failure) {
    byte[] stored = faulty.containsKey(key) ? store.get(FAULT + key) : null;
    Fault known = stored == null ? null : Json.read(stored, Fault.class);
    if (known != null
        && known.error().equals(fault.error())
        && known.eventsWait() == fault.eventsWait()) {
      return;
    }
    LOG.error(
        "tstar failed on {} {}{}. Its alerts stay as they are, and all else goes on.",
        fault.kind(),
        fault.id(),
        fault.offset() == null
            ? ""
            : ", at offset " + fault.offset() + " of partition " + fault.partition(),
        failure);
    stream.metrics().fault(fault.kind());
    byte[] json = Json.bytes(fault);
    faulty.put(key, fault.eventsWait());
    store.put(FAULT + key, json);
    outbox.send(Route.CLASS_SUMS, FaultList.keyOf(fault.kind(), fault.id()), json);
  }

  /** Notes that the subject has been processed with success. */
  void clear(String key) {
    if (faulty.containsKey(key) && !hasParkedEvents(key)) {
      faulty.remove(key);
      Fault fault = Json.read(requireNonNull(store.delete(FAULT + key)), Fault.class);
      LOG.info("The fault in {} {} has gone.", fault.kind(), fault.id());
      outbox.send(Route.CLASS_SUMS, FaultList.keyOf(fault.kind(), fault.id()), null);
    }
  }

  /** Keeps an event, behind those that are already parked for its subject. */
  void park(String key, byte[] event) {
    String prefix = parkedPrefix(key);
    String last = lastKeyAfter(prefix);
    long number = last == null ? 0 : HexFormat.fromHexDigitsToLong(last) + 1;
    store.put(prefix + HexFormat.of().toHexDigits(number), event);
  }

  /** Offers the parked events in order, until {@code book} fails on one. */
  void retryParked(String key, Predicate<byte[]> book) {
    if (!hasParkedEvents(key)) {
      return;
    }
    Sweep parked = new Sweep(store, parkedPrefix(key));
    parked.request();
    for (KeyValue<String, byte[]> next = parked.next(); next != null; next = parked.next()) {
      if (!book.test(next.value)) {
        return;
      }
      store.delete(parkedPrefix(key) + next.key);
    }
    faulty.put(key, false);
  }

  private static String parkedPrefix(String key) {
    return PARKED + key + '\0';
  }

  private @Nullable String lastKeyAfter(String prefix) {
    try (KeyValueIterator<String, byte[]> last = store.reverseRange(prefix, prefix + 'g')) {
      return last.hasNext() ? last.next().key.substring(prefix.length()) : null;
    }
  }
}
