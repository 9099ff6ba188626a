package io.tstar.event;

import org.jspecify.annotations.Nullable;

/**
 * An event and the import that brought it.
 *
 * @param importId null for an event that was sent directly, by a person or another system
 */
public record Envelope(Event event, @Nullable String importId) implements Message {
  public Envelope {
    Checks.id(IMPORT_FIELD, importId);
  }
}
