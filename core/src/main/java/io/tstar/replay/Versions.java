package io.tstar.replay;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Reinstated;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.Event;
import io.tstar.ledger.Entry;
import io.tstar.store.Stamp;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Finds the events that another version of themselves replaces, by 64-bit hashes of their keys. */
final class Versions {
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
    if (event instanceof AssetEvent about && !EventSpool.isUnnamed(about)) {
      keys.add(keyOf(about, assetNumber, 0));
      competing.set(index);
      if (about instanceof AssetEvent.Voided) {
        voids.set(index);
      }
    } else {
      keys.add(0);
    }
  }

  /** Adds the losers to the events that are already dropped, which do not compete. Once only. */
  void dropLosers(BitSet dropped) {
    competing.andNot(dropped);
    // Open addressing, each slot holding the best event so far.
    int[] slots = new int[Math.max(16, competing.cardinality() / 2 * 3)];
    for (int i = competing.nextSetBit(0); i >= 0; i = competing.nextSetBit(i + 1)) {
      int slot = slotOf(keys.get(i), slots);
      int rival = slots[slot] - 1;
      boolean wins = rival < 0 || beats(i, rival);
      slots[slot] = wins ? i + 1 : rival + 1;
      if (rival >= 0) {
        dropped.set(wins ? rival : i);
      }
    }
    // A void competes for a reading's key too.
    for (int i = voids.nextSetBit(0); i >= 0; i = voids.nextSetBit(i + 1)) {
      SpoolCodec.Spooled voided = spooled.apply(i);
      long key = keyOf((AssetEvent) voided.event(), voided.assetNumber(), 1);
      int reading = slots[slotOf(key, slots)] - 1;
      if (reading >= 0 && beats(i, reading)) {
        dropped.set(reading);
      }
    }
  }

  private int slotOf(long key, int[] slots) {
    int slot = (int) (((key >>> 32) * slots.length) >>> 32);
    while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private boolean beats(int one, int other) {
    AssetEvent event = (AssetEvent) spooled.apply(one).event();
    AssetEvent rival = (AssetEvent) spooled.apply(other).event();
    if (endsQuote(event, rival) || endsQuote(rival, event)) {
      return endsQuote(event, rival);
    }
    int order = Long.compare(Entry.revisionOf(event), Entry.revisionOf(rival));
    return order != 0 ? order > 0 : one > other;
  }

  private static boolean endsQuote(AssetEvent bill, AssetEvent quote) {
    return bill instanceof AssetEvent.Cost && quote instanceof AssetEvent.Quoted;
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
