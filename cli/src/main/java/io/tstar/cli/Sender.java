package io.tstar.cli;

import io.tstar.event.Envelope;
import io.tstar.event.Event;
import io.tstar.event.EventSink;
import io.tstar.event.Message;

/** A sink that can say where a refused event came from. */
interface Sender extends EventSink {
  void send(Message message, long origin);

  @Override
  default void send(Event event) {
    send(new Envelope(event, null), 0);
  }
}
