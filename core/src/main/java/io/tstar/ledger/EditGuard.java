package io.tstar.ledger;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an import from overturning an edit with old news: rules 2 and 3 of {@link Precedence}. It
 * is shown the statements about one fact, in order.
 */
public final class EditGuard {
  private final Set<Object> saidBefore = new HashSet<>();
  private @Nullable Object standing;
  private boolean edited;

  /**
   * Takes in the next statement, and says whether it counts.
   *
   * @param gist the part of the value by which a statement is known to have been made before
   */
  public boolean admits(Senders senders, Object value, Object gist) {
    boolean isNews = saidBefore.add(gist);
    if (!senders.areImports()) {
      edited |= standing != null && !standing.equals(value);
    } else if (edited && !isNews) {
      return false;
    } else {
      edited = false;
    }
    standing = value;
    return true;
  }
}
