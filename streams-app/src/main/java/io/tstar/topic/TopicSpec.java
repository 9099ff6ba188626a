package io.tstar.topic;

/**
 * A topic that tstar needs.
 *
 * @param partitioned whether it has {@code --partitions} partitions; otherwise it has one
 */
public record TopicSpec(String name, Keeping keeping, boolean partitioned) {
  /** What the topic must keep. */
  public enum Keeping {
    /** Every record, for ever. Nothing could make them again, so a lone broker flushes each one. */
    ORIGINALS,
    /** Every record, for ever. Reprocessing would make them again. */
    EVERYTHING,
    /** The latest record of each key, for ever. */
    LATEST
  }
}
