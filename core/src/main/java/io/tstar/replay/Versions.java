package io.tstar.replay;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Reinstated;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import io.tstar.input.BadInputException;
import io.tstar.ledger.Entry;
import io.tstar.store.Stamp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the events that are versions of one another, by 64-bit hashes of their ledger keys. Which
 * version stands is left to the ledger's {@link Entry}, so files and the stream cannot disagree.
 */
final class Versions {
  private static final int NONE = -1;

  /** Reads an event again by its index, which counts in order of arrival. */
  private final IntFunction<SpoolCodec.Spooled> spooled;

  private final LongList keys;
  private final BitSet competing = new BitSet();
  private final BitSet voids = new BitSet();

  Versions(SpoolFile file, IntFunction<SpoolCodec.Spooled> spooled) {
    keys = new LongList(file);
    this.spooled = spooled;
  }

  void add(Event event, int assetNumber) {
    int index = keys.size();
    if (event instanceof AssetEvent about) {
      keys.add(keyOf(about, assetNumber, 0));
      competing.set(index);
      voids.set(index, about instanceof Voided);
    } else {
      keys.add(0);
    }
  }

  /** Adds the losers to the events that are already dropped, which do not compete. Once only. */
  void dropLosers(BitSet dropped, EventSpool.Refusals refusals) {
    competing.andNot(dropped);
    // A hash table with open addressing. Each slot holds one more than the index of its key's last
    // version, and each version leads to the one before it.
    int[] slots = new int[Math.max(16, competing.cardinality() / 2 * 3)];
    int[] previous = new int[competing.length()];
    for (int i = competing.nextSetBit(0); i >= 0; i = competing.nextSetBit(i + 1)) {
      int slot = slotOf(keys.get(i), slots);
      previous[i] = slots[slot] - 1;
      slots[slot] = i + 1;
    }
    Map<Integer, List<Integer>> voidsOfReadings = voidsOfReadings(slots);
    for (int slot : slots) {
      int last = slot - 1;
      if (last != NONE && (previous[last] != NONE || voidsOfReadings.containsKey(last))) {
        List<Integer> versions = new ArrayList<>();
        for (int i = last; i != NONE; i = previous[i]) {
          versions.add(i);
        }
        List<Integer> rivals = new ArrayList<>(versions);
        rivals.addAll(voidsOfReadings.getOrDefault(last, List.of()));
        Collections.sort(rivals);
        int standing = standing(rivals, refusals);
        versions.stream().filter(i -> i != standing).forEach(dropped::set);
      }
    }
  }

  /** A void competes for a reading's key too. These are listed by the reading's last version. */
  private Map<Integer, List<Integer>> voidsOfReadings(int[] slots) {
    Map<Integer, List<Integer>> found = new HashMap<>();
    voids.and(competing);
    for (int i = voids.nextSetBit(0); i >= 0; i = voids.nextSetBit(i + 1)) {
      SpoolCodec.Spooled voided = spooled.apply(i);
      long key = keyOf((AssetEvent) voided.event(), voided.assetNumber(), 1);
      int reading = slots[slotOf(key, slots)] - 1;
      if (reading != NONE) {
        found.computeIfAbsent(reading, first -> new ArrayList<>()).add(i);
      }
    }
    return found;
  }

  /** Of these events in order of arrival, the one that the ledger would go by. */
  private int standing(List<Integer> rivals, EventSpool.Refusals refusals) {
    Entry entry = Entry.EMPTY;
    Map<@Nullable AssetEvent, Integer> indexes = new HashMap<>();
    for (int index : rivals) {
      SpoolCodec.Spooled rival = spooled.apply(index);
      AssetEvent event = (AssetEvent) rival.event();
      try {
        entry = entry.with(event, Entry.DIRECT);
        indexes.put(event, index);
      } catch (BadInputException e) {
        refusals.refused(rival.origin(), String.valueOf(e.getMessage()));
      }
    }
    // A removal empties its entry, and it is the last one that stands.
    return indexes.getOrDefault(entry.standing(null), rivals.get(rivals.size() - 1));
  }

  private int slotOf(long key, int[] slots) {
    int slot = (int) (((key >>> 32) * slots.length) >>> 32);
    while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private static long keyOf(AssetEvent event, int assetNumber, int which) {
    List<String> ledgerKeys = Entry.keysOf(event);
    String key =
        !ledgerKeys.isEmpty()
            ? ledgerKeys.get(which)
            : event instanceof Reinstated ? Retired.class.getName() : event.getClass().getName();
    return Stamp.with(Stamp.with(Stamp.of(key), assetNumber), 0);
  }
}
