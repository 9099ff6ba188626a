package io.tstar.fleet;

import io.tstar.assess.Summary;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A summary of every asset, in memory and in order of id. Estimates are kept to seven digits. */
public final class FleetIndex {
  private final ConcurrentNavigableMap<String, PackedSummary> rows = new ConcurrentSkipListMap<>();
  private final AtomicLong version = new AtomicLong();

  /** Rises whenever anything in the fleet's view changes. */
  public long version() {
    return version.get();
  }

  public int size() {
    return rows.size();
  }

  public Stream<Summary> all() {
    return after("");
  }

  /** The assets whose ids come after this one. */
  public Stream<Summary> after(String asset) {
    return rows.tailMap(asset, false).entrySet().stream()
        .map(row -> row.getValue().unpack(row.getKey()));
  }

  void put(Summary row) {
    rows.put(row.asset(), new PackedSummary(row));
    changed();
  }

  /** Adds a stored row, unless the stream has already brought a newer one. */
  void putIfAbsent(String asset, Supplier<Summary> row) {
    rows.computeIfAbsent(asset, unused -> new PackedSummary(row.get()));
    changed();
  }

  void remove(String asset) {
    rows.remove(asset);
    changed();
  }

  void changed() {
    version.incrementAndGet();
  }
}
