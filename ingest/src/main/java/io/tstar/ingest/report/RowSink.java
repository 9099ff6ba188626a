package io.tstar.ingest.report;

import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Event;
import io.tstar.input.BadInputException;

/** Receives what a file holds. Lines count from 1, as an editor or a spreadsheet shows them. */
public interface RowSink {
  void event(Event event, long line);

  void rejected(long line, String reason);

  /** Takes a {@code class-settings} event, or throws the reason to reject its line. */
  default void classSettings(ClassSettingsChange change) {
    throw new BadInputException(
        "A class-settings event cannot be imported, since undoing the import could not take it"
            + " back; post it to /api/v1/events, or send a dump with tstar restore.");
  }

  /**
   * Whether the events may go where an earlier import of the file has been, and so must correct it.
   */
  default boolean mayMeetEarlierImports() {
    return true;
  }

  /** How much of the work on this file is done, from 0 to 1. */
  default void progress(double fraction) {}
}
