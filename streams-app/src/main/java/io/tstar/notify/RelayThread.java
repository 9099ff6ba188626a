package io.tstar.notify;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one receiver's {@link Relay} running, with a new consumer after any failure. */
final class RelayThread {
  private static final Logger LOG = LoggerFactory.getLogger(RelayThread.class);
  private static final Duration RESTART_AFTER = Duration.ofSeconds(5);
  private static final Duration LEAVE_WITHIN = Duration.ofSeconds(1);

  private final Receiver receiver;
  private final Supplier<Consumer<byte[], byte[]>> consumers;
  private final String topic;
  private final Meters meters;
  private final Thread thread;
  private volatile boolean stopping;

  RelayThread(
      Receiver receiver,
      Supplier<Consumer<byte[], byte[]>> consumers,
      String topic,
      Meters meters) {
    this.receiver = receiver;
    this.consumers = consumers;
    this.topic = topic;
    this.meters = meters;
    thread = new Thread(this::run, "tstar-notify-" + receiver.name());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void askToStop() {
    stopping = true;
  }

  /** Waits until the deadline, on {@link System#nanoTime}'s clock, and then interrupts. */
  void joinOrInterrupt(long deadlineNanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
    thread.interrupt();
  }

  private void run() {
    try {
      while (!stopping) {
        try {
          relay();
        } catch (RuntimeException e) {
          if (!stopping) {
            // Only Kafka's messages are sure to hold none of the receiver's secrets.
            String why = e instanceof KafkaException ? e.getMessage() : e.getClass().getName();
            LOG.warn("Notifications to {} are paused: {}", receiver.name(), why);
            Thread.sleep(RESTART_AFTER.toMillis());
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void relay() throws InterruptedException {
    Consumer<byte[], byte[]> consumer = consumers.get();
    try {
      Relay relay = new Relay(receiver, consumer, topic, meters, InstantSource.system());
      consumer.subscribe(List.of(topic), relay);
      while (!stopping) {
        relay.step();
      }
    } finally {
      // An interrupted consumer cannot leave its group, and its successor would have to wait.
      Thread.interrupted();
      consumer.close(CloseOptions.timeout(LEAVE_WITHIN));
    }
  }
}
