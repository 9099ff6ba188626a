package io.tstar.replay;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** What threads find in a replay, held so that it can be told in the order in which it happened. */
final class News {
  private record Item(long turn, String id, Runnable tell) implements Comparable<Item> {
    @Override
    public int compareTo(Item other) {
      return turn != other.turn ? Long.compare(turn, other.turn) : id.compareTo(other.id);
    }
  }

  private final List<Item> items = new ArrayList<>();

  /** Within a day the lower {@code rank} is told first, and then what was added first. */
  synchronized void add(LocalDate day, int rank, Runnable tell) {
    items.add(new Item((day.toEpochDay() << 32) + rank, "", tell));
  }

  /** What comes after every day is told in order of its asset's id. */
  synchronized void addLast(String id, Runnable tell) {
    items.add(new Item(Long.MAX_VALUE, id, tell));
  }

  synchronized void tell() {
    items.sort(null);
    items.forEach(item -> item.tell().run());
    items.clear();
  }
}
