package io.tstar.ingest;

import io.tstar.event.Event;

/** Receives what a file holds. Lines count from 1, as an editor or a spreadsheet shows them. */
public interface RowSink {
  void event(Event event, long line);

  void rejected(long line, String reason);

  /**
   * Whether a row with no id may meet itself again, from another file or a later import. If not, it
   * is merely numbered, which is far quicker than an id made from its content.
   */
  default boolean mayRepeat() {
    return true;
  }

  /** How much of the work on this file is done, from 0 to 1. */
  default void progress(double fraction) {}
}
