package io.tstar.health;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something about the deployment that could lose data or give wrong results, though it runs.
 *
 * @param command a shell command that mends it, where there is one
 */
public record Danger(Kind kind, String text, @Nullable String command) {
  /** The label by which dangers are counted in the metrics. */
  public enum Kind {
    RETENTION,
    COMPACTION,
    REPLICAS,
    SETTINGS,
    /** A check could not be made, so there may be dangers that nobody sees. */
    UNCHECKED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Finding asFinding() {
    return new Finding(Finding.Level.WARNING, text, command);
  }
}
