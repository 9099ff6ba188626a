package io.tstar.cli;

import io.tstar.event.Event;
import io.tstar.event.EventSink;

/** A sink that can say where a refused event came from. */
interface Sender extends EventSink {
  void send(Event event, long origin);

  @Override
  default void send(Event event) {
    send(event, 0);
  }
}
