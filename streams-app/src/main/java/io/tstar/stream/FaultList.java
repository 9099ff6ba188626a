package io.tstar.stream;

import io.tstar.input.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The faults that have not gone away, from every partition. Threads share it. */
public final class FaultList {
  static final String KEY_PREFIX = "fault ";

  /** A fault that strikes a whole fleet is counted, but only so many are described. */
  private static final int MOST_LISTED = 100;

  private final Set<String> keys = new HashSet<>();
  private final SortedMap<String, Fault> listed = new TreeMap<>();

  static String keyOf(String kind, String id) {
    return KEY_PREFIX + kind + ' ' + id;
  }

  /** Takes in a published fault, or with null its end. */
  void take(String key, byte @Nullable [] json) {
    if (json == null) {
      remove(key);
    } else {
      add(Json.read(json, Fault.class));
    }
  }

  synchronized void add(Fault fault) {
    String key = keyOf(fault.kind(), fault.id());
    keys.add(key);
    if (listed.size() < MOST_LISTED || listed.containsKey(key)) {
      listed.put(key, fault);
    }
  }

  synchronized void remove(String key) {
    keys.remove(key);
    listed.remove(key);
  }

  public synchronized int count() {
    return keys.size();
  }

  public synchronized List<Fault> listed() {
    return List.copyOf(listed.values());
  }
}
