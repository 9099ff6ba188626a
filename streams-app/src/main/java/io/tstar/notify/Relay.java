package io.tstar.notify;

import io.tstar.input.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries alerts from one consumer to one receiver. A back-off is a time to wait for and never a
 * sleep, so polling goes on and the consumer keeps its place in the group.
 */
final class Relay implements ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration FIRST_BACK_OFF = Duration.ofSeconds(1);
  private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);

  private final Receiver receiver;
  private final Consumer<byte[], byte[]> consumer;
  private final String topic;
  private final Meters meters;
  private final InstantSource clock;
  private @Nullable Outbox outbox;
  private Map<Integer, Bookmark> committed = Map.of();
  private boolean uncommittedReads;
  private Duration backOff = FIRST_BACK_OFF;
  private Instant retryAt = Instant.MIN;

  Relay(
      Receiver receiver,
      Consumer<byte[], byte[]> consumer,
      String topic,
      Meters meters,
      InstantSource clock) {
    this.receiver = receiver;
    this.consumer = consumer;
    this.topic = topic;
    this.meters = meters;
    this.clock = clock;
  }

  /** Reads what has arrived, then tries at most one delivery. */
  void step() throws InterruptedException {
    Iterable<ConsumerRecord<byte[], byte[]>> records = consumer.poll(POLL);
    Outbox current = outbox;
    if (current == null) {
      return;
    }
    for (ConsumerRecord<byte[], byte[]> record : records) {
      Notice notice = Notice.read(record.value());
      boolean fresh = current.read(notice, record.partition(), record.offset(), clock.instant());
      uncommittedReads |= fresh;
      if (fresh && notice == null) {
        meters.unreadable().increment();
      }
    }
    measure(current);
    // An unread record may clear an incident that looks open.
    if (consumer.assignment().stream().allMatch(each -> consumer.currentLag(each).orElse(1) <= 0)) {
      try {
        deliver(current);
      } catch (RebalanceInProgressException e) {
        LOG.debug("Receiver {} is moving to another monitor.", receiver.name());
      }
    }
  }

  private void deliver(Outbox from) throws InterruptedException {
    Message message = clock.instant().isBefore(retryAt) ? null : from.next(clock.instant());
    if (message != null || (uncommittedReads && from.size() == 0)) {
      commit(from);
    }
    if (message == null) {
      return;
    }
    try {
      receiver.channel().send(message);
      from.delivered(message, clock.instant());
      backOff = FIRST_BACK_OFF;
      commit(from);
      measure(from);
      meters.delivered().increment();
    } catch (DeliveryException e) {
      meters.failed().increment();
      recover(from, message, e);
      commit(from);
      measure(from);
    }
  }

  private void recover(Outbox from, Message message, DeliveryException failure) {
    Duration wait = capped(failure.retryAfter());
    String why = failure.getMessage();
    switch (from.failed(message, failure.fault(), clock.instant())) {
      case RETRY -> {
        wait = Collections.max(List.of(backOff, wait));
        backOff = capped(backOff.multipliedBy(2));
        LOG.warn(
            "Could not notify {}: {}. Trying again in {} s.",
            receiver.name(),
            why,
            wait.toSeconds());
      }
      case SHRINK ->
          LOG.warn(
              "{} refused a digest that lists {} alerts: {}. Sending fewer at a time.",
              receiver.name(),
              message.notices().size(),
              why);
      case SET_ASIDE ->
          LOG.warn(
              "{} refused {}: {}. It is set aside and will be offered again.",
              receiver.name(),
              describe(message),
              why);
      case GIVE_UP -> {
        meters.abandoned().increment();
        LOG.error(
            "{} has refused {} for a day while taking others: {}. It will not be sent again; pass it on by hand.",
            receiver.name(),
            describe(message),
            why);
      }
    }
    retryAt = clock.instant().plus(wait);
  }

  private static String describe(Message message) {
    Notice notice = message.notices().get(0);
    return Words.printable(
        "the alert " + notice.id() + " (" + notice.type() + " " + notice.asset() + ")");
  }

  private void measure(Outbox from) {
    meters.pending().set(from.size());
    meters.refused().set(from.refusedCount());
  }

  private void commit(Outbox from) {
    Map<Integer, Bookmark> bookmarks = from.bookmarks();
    if (!bookmarks.equals(committed)) {
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      bookmarks.forEach(
          (partition, mark) -> offsets.put(new TopicPartition(topic, partition), mark.toCommit()));
      consumer.commitSync(offsets);
      committed = bookmarks;
    }
    uncommittedReads = false;
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    if (partitions.isEmpty()) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> offsets = consumer.committed(Set.copyOf(partitions));
    Map<Integer, Bookmark> bookmarks = new HashMap<>();
    partitions.forEach(each -> bookmarks.put(each.partition(), Bookmark.of(offsets.get(each))));
    boolean historyLost =
        consumer.beginningOffsets(partitions).entrySet().stream()
            .anyMatch(first -> first.getValue() > 0 && offsets.get(first.getKey()) != null);
    consumer.seekToBeginning(partitions);
    committed = bookmarks;
    outbox = new Outbox(receiver, bookmarks, historyLost);
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    outbox = null;
    meters.pending().set(0);
    meters.refused().set(0);
  }

  private static Duration capped(Duration wait) {
    return wait.compareTo(LONGEST_BACK_OFF) > 0 ? LONGEST_BACK_OFF : wait;
  }
}
