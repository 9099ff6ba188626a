package io.tstar.stream;

import io.tstar.assess.ClassModel;
import io.tstar.assess.Contribution;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.Arrays;

/**
 * One class's evidence on one instance: the latest sum from each partition, and the total that its
 * model in force was fitted to. The sums are kept packed, because there may be very many classes.
 */
final class ClassEvidence {
  private static final byte[] NOTHING = pack(new long[0]);

  /** This object, its key, its map entry and the headers of its arrays, roughly. */
  private static final int OVERHEAD_BYTES = 400;

  final String key;

  /** How many periods the latest sums, and the adopted total, have observed. */
  long periods;

  long adoptedPeriods;
  long adoptedStamp = ClassModel.stampOf(new long[0]);

  /** What the adopted total adds to the fleet's evidence. */
  long[] fleetEvidence = new long[0];

  long changedAt;
  long adoptedAt;
  long adoptedInGeneration;

  /** Whether the latest sums have been tried against the model in force. */
  boolean compared;

  private byte[][] byPartition = new byte[0][];
  private byte[] adopted = NOTHING;

  ClassEvidence(String key) {
    this.key = key;
  }

  static long periodsOf(long[] evidence) {
    return evidence.length == 0 ? 0 : evidence[0];
  }

  /** Takes in a partition's latest sum, and says whether it differs from the one before. */
  boolean put(int partition, long[] sum) {
    int known = byPartition.length;
    if (partition >= known) {
      byPartition = Arrays.copyOf(byPartition, partition + 1);
      Arrays.fill(byPartition, known, partition + 1, NOTHING);
    }
    long[] former = unpack(byPartition[partition]);
    byPartition[partition] = sum.length == 0 ? NOTHING : pack(sum);
    periods += periodsOf(sum) - periodsOf(former);
    return !Arrays.equals(former, sum);
  }

  long[] latest() {
    long[] total = {};
    for (byte[] sum : byPartition) {
      total = Contribution.add(total, unpack(sum), 1);
    }
    return total;
  }

  long[] adopted() {
    return unpack(adopted);
  }

  void adopt(long[] total) {
    adopted = pack(total);
    adoptedPeriods = periodsOf(total);
    adoptedStamp = ClassModel.stampOf(total);
  }

  /** The memory that it takes, with the adopted total taken to be as large as the sums. */
  long bytes() {
    return OVERHEAD_BYTES + 2 * Arrays.stream(byPartition).mapToLong(sum -> sum.length + 4).sum();
  }

  private static byte[] pack(long[] sum) {
    return new BinaryWriter().wholes(sum).toBytes();
  }

  private static long[] unpack(byte[] sum) {
    return new BinaryReader(sum).wholes();
  }
}
