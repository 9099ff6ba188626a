package io.tstar.stream;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The assets whose history is arriving in no order. Any part of it could raise an alert that the
 * next part clears, so their alerts wait until it has stopped coming.
 */
final class AlertHolds {
  private static final long CALM_MILLIS = 3_000;

  /** A sender whose clock is always behind must not silence an asset. */
  private static final long LONGEST_MILLIS = Duration.ofMinutes(10).toMillis();

  private record Hold(long since, long renewed) {}

  /** In the order in which they end. */
  private final Map<String, Hold> holds = new LinkedHashMap<>();

  void hold(String asset, long now) {
    Hold former = holds.get(asset);
    if (former == null || Math.abs(now - former.since) < LONGEST_MILLIS) {
      holds.remove(asset);
      holds.put(asset, new Hold(former == null ? now : former.since, now));
    }
  }

  boolean isHeld(String asset) {
    return holds.containsKey(asset);
  }

  /** Ends one hold that has run out, and names its asset. */
  @Nullable String release(long now) {
    Iterator<Map.Entry<String, Hold>> oldest = holds.entrySet().iterator();
    Map.Entry<String, Hold> next = oldest.hasNext() ? oldest.next() : null;
    if (next == null || Math.abs(now - next.getValue().renewed) < CALM_MILLIS) {
      return null;
    }
    oldest.remove();
    return next.getKey();
  }

  int size() {
    return holds.size();
  }
}
