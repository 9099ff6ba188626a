package io.tstar.fleet;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;

/** Keeps the first so many of a long list in some order, without holding or sorting the rest. */
public final class TopRows<T> {
  private final Comparator<T> order;
  private final int kept;
  private final PriorityQueue<T> worstFirst;
  private long total;

  public TopRows(Comparator<T> order, int kept) {
    this.order = order;
    this.kept = kept;
    worstFirst = new PriorityQueue<>(order.reversed());
  }

  public void add(T row) {
    total++;
    if (worstFirst.size() < kept) {
      worstFirst.add(row);
    } else if (order.compare(row, worstFirst.element()) < 0) {
      worstFirst.remove();
      worstFirst.add(row);
    }
  }

  /** The kept rows from this offset on. The next page's cursor is its offset. */
  public <R> Page<R> pageFrom(int offset, Function<T, R> shown) {
    List<R> items = worstFirst.stream().sorted(order).skip(offset).map(shown).toList();
    return new Page<>(items, total > kept ? String.valueOf(kept) : null, total);
  }
}
