package io.tstar.notify;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's place in one partition, kept as its committed offset and that offset's metadata. The
 * metadata is committed before a delivery, so that after a crash it is still known which openings
 * the receiver may have heard of.
 *
 * @param done every alert below this has been delivered or dropped
 * @param firstTriedAt how far reading had got when an alert from {@code done} on was first tried
 * @param triedBelow no alert from here on has been tried
 */
record Bookmark(long done, long firstTriedAt, long triedBelow) {
  static final Bookmark START = new Bookmark(0, 0, 0);

  private static final Pattern METADATA = Pattern.compile("v1 (\\d{1,18}) (\\d{1,18})");

  static Bookmark of(@Nullable OffsetAndMetadata committed) {
    if (committed == null) {
      return START;
    }
    Matcher marks = METADATA.matcher(committed.metadata());
    return marks.matches()
        ? new Bookmark(
            committed.offset(), Long.parseLong(marks.group(1)), Long.parseLong(marks.group(2)))
        : new Bookmark(committed.offset(), 0, 0);
  }

  OffsetAndMetadata toCommit() {
    return new OffsetAndMetadata(done, "v1 " + firstTriedAt + " " + triedBelow);
  }

  Bookmark trying(long offset, long readTo) {
    return new Bookmark(
        done, triedBelow <= done ? readTo : firstTriedAt, Math.max(triedBelow, offset + 1));
  }

  Bookmark doneTo(long offset) {
    return new Bookmark(Math.max(done, offset), firstTriedAt, triedBelow);
  }
}
