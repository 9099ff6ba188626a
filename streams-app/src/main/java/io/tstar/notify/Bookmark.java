package io.tstar.notify;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's place in one partition, kept as its committed offset and that offset's metadata. The
 * metadata is committed before a delivery, so that after a crash it is still known which openings
 * the receiver may have heard of.
 *
 * @param done every alert below this has been delivered, dropped or set aside
 * @param firstTriedAt how far reading had got when an alert from {@code done} on was first tried
 * @param triedBelow no alert from here on has been tried
 * @param refused the offsets of the alerts that are set aside; see {@link RefusedAlerts}
 */
record Bookmark(long done, long firstTriedAt, long triedBelow, Set<Long> refused) {
  static final Bookmark START = new Bookmark(0, 0, 0, Set.of());

  /** Format 1 has the two marks. Format 2 adds the refused offsets, when there are any. */
  private static final Pattern METADATA = Pattern.compile("v[12]( \\d{1,18}){2,}");

  static Bookmark of(@Nullable OffsetAndMetadata committed) {
    if (committed == null) {
      return START;
    }
    if (!METADATA.matcher(committed.metadata()).matches()) {
      return new Bookmark(committed.offset(), 0, 0, Set.of());
    }
    long[] marks =
        Arrays.stream(committed.metadata().split(" ")).skip(1).mapToLong(Long::parseLong).toArray();
    Set<Long> refused = Arrays.stream(marks).skip(2).boxed().collect(Collectors.toSet());
    return new Bookmark(committed.offset(), marks[0], marks[1], refused);
  }

  OffsetAndMetadata toCommit() {
    StringBuilder metadata = new StringBuilder(refused.isEmpty() ? "v1" : "v2");
    metadata.append(' ').append(firstTriedAt).append(' ').append(triedBelow);
    refused.stream().sorted().forEach(offset -> metadata.append(' ').append(offset));
    return new OffsetAndMetadata(done, metadata.toString());
  }

  Bookmark trying(long offset, long readTo) {
    return new Bookmark(
        done,
        triedBelow <= done ? readTo : firstTriedAt,
        Math.max(triedBelow, offset + 1),
        refused);
  }

  Bookmark doneTo(long offset, Set<Long> setAside) {
    return new Bookmark(Math.max(done, offset), firstTriedAt, triedBelow, setAside);
  }
}
