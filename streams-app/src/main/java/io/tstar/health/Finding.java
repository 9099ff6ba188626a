package io.tstar.health;

import org.jspecify.annotations.Nullable;

/**
 * One result of a check, as {@code tstar doctor} prints it. It never holds a secret.
 *
 * @param text whole sentences that name what was checked and, if it is wrong, say what to do
 * @param command a shell command that mends it, where there is one
 */
public record Finding(Level level, String text, @Nullable String command) {
  /** How much a finding matters. */
  public enum Level {
    OK,
    /** The monitor runs, but something is at risk or could not be checked. */
    WARNING,
    /** The monitor, a feed or a receiver cannot work until this is mended. */
    PROBLEM
  }

  public static Finding ok(String text) {
    return new Finding(Level.OK, text, null);
  }

  public static Finding warning(String text) {
    return new Finding(Level.WARNING, text, null);
  }

  public static Finding problem(String text) {
    return new Finding(Level.PROBLEM, text, null);
  }

  public Finding mendedBy(String command) {
    return new Finding(level, text, command);
  }
}
