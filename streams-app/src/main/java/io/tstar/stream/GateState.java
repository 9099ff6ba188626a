package io.tstar.stream;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;
import java.util.List;

/** What one partition's {@link AlertGate} stores, and reports to the others. */
final class GateState {
  private static final int FORMAT = 2;

  /** The states of the diagram in {@link AlertGate}. Their order is stored. */
  enum Phase {
    OPEN,
    LOADING,
    LEARNING,
    WAITING,
    RELEASING
  }

  /** A phase is stored as its place in this list, so a new one goes at the end. */
  private static final List<Phase> STORED_PHASES =
      List.of(Phase.OPEN, Phase.LOADING, Phase.LEARNING, Phase.WAITING, Phase.RELEASING);

  Phase phase = Phase.OPEN;

  /** Counts the changes of phase, so that a partition can recognise its own latest report. */
  long serial;

  /** The number of the latest load, from 1. A held asset stores the number of its load. */
  long load;

  /** The settings under which all of this partition's evidence was gathered. */
  long settingsStamp;

  /** Whether the last load was ended by its time limit, with history still coming. */
  boolean cutShort;

  /** Whether some of this load came from a sender that will not say when it has finished. */
  boolean unannounced;

  /** How long this load has lasted, without the time in which its task was not running. */
  long loadMillis;

  long heldAssets;
  long events;

  /** How many events this load's imports have announced, for all partitions together. */
  long expectedEvents;

  final OpenImports imports = new OpenImports();

  /** For each partition of the events topic, the offset after the last event that came from it. */
  private long[] nextOffsets = new long[0];

  boolean isHolding() {
    return phase == Phase.LOADING || phase == Phase.LEARNING || phase == Phase.WAITING;
  }

  /** Whether an asset that was held in this load still is. */
  boolean holds(long heldInLoad) {
    return heldInLoad == load && isHolding();
  }

  void beginLoad() {
    load++;
    unannounced = false;
    loadMillis = 0;
    heldAssets = 0;
    events = 0;
    expectedEvents = 0;
  }

  boolean hasRead(int partition, long offset) {
    return partition >= 0 && partition < nextOffsets.length && offset < nextOffsets[partition];
  }

  void read(int partition, long offset) {
    if (partition >= nextOffsets.length) {
      nextOffsets = Arrays.copyOf(nextOffsets, partition + 1);
    }
    if (partition >= 0) {
      nextOffsets[partition] = offset + 1;
    }
  }

  static byte[] loadToBytes(long load) {
    return new BinaryWriter(20).count(FORMAT).count(load).toBytes();
  }

  static long loadOf(byte[] bytes) {
    return BinaryReader.versioned(bytes, FORMAT).count();
  }

  byte[] toBytes() {
    BinaryWriter out =
        BinaryWriter.versioned(FORMAT).count(STORED_PHASES.indexOf(phase)).count(serial);
    out.count(load).fixed(settingsStamp).flag(cutShort).flag(unannounced);
    out.count(loadMillis).count(heldAssets).count(events).count(expectedEvents);
    imports.writeTo(out);
    return out.wholes(nextOffsets).toBytes();
  }

  static GateState read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    GateState state = new GateState();
    state.phase = STORED_PHASES.get(in.below(STORED_PHASES.size()));
    state.serial = in.count();
    state.load = in.count();
    state.settingsStamp = in.fixed();
    state.cutShort = in.flag();
    state.unannounced = in.flag();
    state.loadMillis = in.count();
    state.heldAssets = in.count();
    state.events = in.count();
    state.expectedEvents = in.count();
    state.imports.readFrom(in);
    state.nextOffsets = in.wholes();
    return state;
  }
}
