package io.tstar.dashboard;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last answer while its question stays the same. One caller works at a time, which bounds
 * the memory and the processors that a room full of dashboards can take.
 */
public final class Latest<T> {
  private List<?> question = List.of();
  private @Nullable T answer;

  public synchronized T get(List<?> asked, Supplier<T> work) {
    if (answer == null || !asked.equals(question)) {
      answer = work.get();
      question = asked;
    }
    return answer;
  }
}
