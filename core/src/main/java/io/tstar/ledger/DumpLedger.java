package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/**
 * Books events in memory as a monitor would, and then gives those that count. A dump of the events
 * topic needs this before it can be read as a plain file, in which the last version always wins: in
 * a dump, the last is often an import's repeat of a row that was edited since.
 */
public final class DumpLedger {
  /** Undone imports are left out beforehand, so the others need not be told apart. */
  private static final int ANY_IMPORT = 0;

  private record Placed(Entry entry, long line) {}

  private final Map<String, Map<String, Placed>> assets = new LinkedHashMap<>();

  public void add(AssetEvent event, boolean imported, long line) {
    if (event instanceof AssetEvent.Removed) {
      assets.remove(event.asset());
      return;
    }
    Map<String, Placed> entries = assets.computeIfAbsent(event.asset(), unused -> new HashMap<>());
    Particular particular = Particular.of(event);
    for (String key : particular == null ? Entry.keysOf(event) : List.of(particular.key())) {
      Placed before = entries.get(key);
      Entry entry = before == null ? Entry.EMPTY : before.entry;
      entries.put(key, new Placed(entry.with(event, imported ? ANY_IMPORT : Entry.DIRECT), line));
    }
  }

  /**
   * Gives the events that count, each with the line of its last version. Voids come first, since
   * one that withdrew a cost must not also withdraw a later reading with the same id.
   */
  public void forEach(ObjLongConsumer<AssetEvent> visitor) {
    for (Map<String, Placed> entries : assets.values()) {
      for (boolean voids : new boolean[] {true, false}) {
        for (Placed placed : entries.values()) {
          placed.entry.versions().stream()
              .filter(event -> (event instanceof AssetEvent.Voided) == voids)
              .forEach(event -> visitor.accept(event, placed.line));
        }
      }
    }
  }
}
