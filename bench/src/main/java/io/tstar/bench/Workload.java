package io.tstar.bench;

import io.tstar.event.AssetEvent;
import io.tstar.event.EventWriter;
import io.tstar.kafka.TopicWriter;
import io.tstar.topic.Topics;
import java.time.LocalDate;
import java.util.function.Consumer;

/** A fleet's events in the order in which they are sent: a history, and then live traffic. */
interface Workload {
  /** How many events the history has. */
  long events();

  /** An index past {@link #events} gives an event of a later month. */
  AssetEvent event(long index);

  /** The fleet's date while this event is sent as live traffic. It moves a month at a time. */
  LocalDate todayAt(long index);

  /** Whether each record has its asset's id as its key. */
  boolean isKeyed();

  default void forEach(Consumer<AssetEvent> sink) {
    for (long index = 0; index < events(); index++) {
      sink.accept(event(index));
    }
  }

  default void send(AssetEvent event, TopicWriter.Batch batch) {
    batch.write(
        Topics.DEFAULT.events(), isKeyed() ? event.asset() : null, EventWriter.write(event));
  }
}
