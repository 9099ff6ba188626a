package io.tstar.event;

/** Somewhere that events go: a topic, a running monitor, a file. */
public interface EventSink extends AutoCloseable {
  /** Takes an event; it may be buffered until {@link #flush}. */
  void send(Event event);

  /** Returns once everything sent is safely stored, and throws if any of it is not. */
  void flush();

  /** Flushes, then releases the connection or file. */
  @Override
  void close();
}
