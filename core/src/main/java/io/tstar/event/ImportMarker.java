package io.tstar.event;

import io.tstar.input.BadInputException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Says that an import begins, has ended, or is to be undone.
 *
 * <p>Kafka keeps order only within a partition, so a sender writes a copy to every partition of the
 * events topic. A reader therefore meets a {@code BEGAN} before any event of the import, and has
 * met all its events once it has the {@code ENDED} of every part. A copy may come twice.
 *
 * @param events how many events will be sent at most, or at the end how many were
 * @param contents what the import's files hold, or at the end what was sent of them
 * @param part which copy this is, from 0
 * @param parts how many copies were written
 */
public record ImportMarker(
    Kind kind,
    String importId,
    Instant time,
    long events,
    @Nullable ImportContents contents,
    int part,
    int parts)
    implements Message {
  private static final int MOST_PARTS = 100_000;
  private static final Instant LATEST_TIME = Instant.parse("9999-12-31T00:00:00Z");

  /** What has happened to the import. */
  public enum Kind {
    BEGAN("import-began"),
    ENDED("import-ended"),
    UNDONE("import-undone");

    private final String type;

    Kind(String type) {
      this.type = type;
    }

    /** The marker's {@code type} in JSON. */
    public String type() {
      return type;
    }

    /** Null if the type is not a marker's. */
    public static @Nullable Kind ofType(String type) {
      for (Kind kind : values()) {
        if (kind.type.equals(type)) {
          return kind;
        }
      }
      return null;
    }
  }

  public ImportMarker {
    Checks.id(IMPORT_FIELD, importId);
    Checks.range("events", (double) events, 0, Long.MAX_VALUE);
    Checks.range("parts", parts, 1, MOST_PARTS);
    Checks.range("part", part, 0, parts - 1L);
    checkTime(time);
  }

  static void checkTime(Instant time) {
    if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST_TIME)) {
      throw new BadInputException("time " + time + " is outside the years 1970 to 9999.");
    }
  }

  public static ImportMarker began(String id, Instant time, long events, ImportContents contents) {
    return new ImportMarker(Kind.BEGAN, id, time, events, contents, 0, 1);
  }

  public static ImportMarker ended(String id, Instant time, long events, ImportContents contents) {
    return new ImportMarker(Kind.ENDED, id, time, events, contents, 0, 1);
  }

  public static ImportMarker undone(String id, Instant time) {
    return new ImportMarker(Kind.UNDONE, id, time, 0, null, 0, 1);
  }

  /** Its Kafka key, which its copies share. */
  public String key() {
    return kind.type + ' ' + importId;
  }

  /** The copy for one of so many partitions. */
  public ImportMarker copyFor(int partition, int partitions) {
    return new ImportMarker(kind, importId, time, events, contents, partition, partitions);
  }
}
