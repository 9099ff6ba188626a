package io.tstar.feed;

import java.time.Instant;
import java.util.function.BiConsumer;

/** Reads back the events topic. */
interface LaterEvents {
  /** Visits each committed record that is stamped at {@code since} or later, with its stamp. */
  void forEach(Instant since, BiConsumer<byte[], Instant> visitor);
}
