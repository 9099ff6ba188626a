package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Decides what one receiver is told, and when.
 *
 * <p>Only the latest alert of each subject is held, and a clearing cancels an opening that was
 * never tried. So memory follows the open incidents and not the alerts, and only the {@link
 * #MOST_SPELT_OUT} with the latest dates keep their text. Nothing is stored but a {@link Bookmark}
 * for each partition: the topic is read from its beginning, and the alerts below the bookmark show
 * which incidents the receiver has been told of. A new receiver has no bookmark, and so learns of
 * what is open now in the way that it would after a backfill.
 */
final class Outbox {
  static final int MOST_SPELT_OUT = 1_000;

  /** A subject's latest alert, waiting. */
  private static final class Held {
    final String subject;
    final String type;
    final LocalDate date;
    final long fingerprint;
    final int partition;
    final long offset;
    final Instant since;

    /** The offset of the earliest alert that this one stands for. */
    long firstOffset;

    int tries;

    Held(Notice notice, int partition, long offset, Instant since) {
      subject = notice.subject();
      type = notice.type();
      date = notice.date();
      fingerprint = UUID.nameUUIDFromBytes(notice.id().getBytes(UTF_8)).getMostSignificantBits();
      this.partition = partition;
      this.offset = offset;
      this.since = since;
      firstOffset = offset;
    }
  }

  /** The offsets from an opening that was cancelled to a clearing that cancelled one. */
  private record Span(long first, long last) {
    Span through(Span later) {
      return new Span(Math.min(first, later.first), later.last);
    }
  }

  private final Route route;
  private final Pacing pacing;
  private final Flood flood;
  private final boolean historyLost;
  private final Map<Integer, Bookmark> bookmarks;
  private final Map<Integer, Long> readTo = new HashMap<>();
  private final Map<Integer, Span> cancelled = new HashMap<>();
  private final Set<String> told = new HashSet<>();
  private final Map<String, Held> held = new LinkedHashMap<>();
  private final NavigableMap<Held, Notice> spelt =
      new TreeMap<>(
          Comparator.<Held, LocalDate>comparing(h -> h.date).thenComparing(h -> h.subject));
  private List<Held> sending = List.of();

  /**
   * Starts empty.
   *
   * @param historyLost whether the topic's beginning is gone, with openings that may have been told
   */
  Outbox(Route route, Pacing pacing, Map<Integer, Bookmark> bookmarks, boolean historyLost) {
    this.route = route;
    this.pacing = pacing;
    this.bookmarks = new HashMap<>(bookmarks);
    this.historyLost = historyLost;
    flood = new Flood(pacing);
  }

  /** Takes a partition's next record, and says whether it is past the bookmark. */
  boolean read(@Nullable Notice notice, int partition, long offset, Instant now) {
    readTo.put(partition, offset + 1);
    boolean fresh = offset >= bookmark(partition).done();
    if (notice == null) {
      return fresh;
    }
    if (!fresh) {
      if (notice.clears()) {
        told.remove(notice.subject());
      } else if (route.wants(notice)) {
        told.add(notice.subject());
      }
    } else if (notice.clears() || route.wants(notice)) {
      supersede(notice, partition, offset, now);
    } else {
      flood.overhear(notice, now);
    }
    return fresh;
  }

  private void supersede(Notice notice, int partition, long offset, Instant now) {
    Bookmark mark = bookmark(partition);
    String subject = notice.subject();
    Held earlier = held.remove(subject);
    if (earlier != null) {
      spelt.remove(earlier);
      if (earlier.tries > 0 && offset >= mark.firstTriedAt()) {
        told.add(subject);
      }
    }
    boolean mayKnow = told.contains(subject) || (historyLost && earlier == null);
    if (notice.clears() && !(mayKnow && route.wants(notice))) {
      told.remove(subject);
      flood.overhear(notice, now);
      if (earlier != null && earlier.partition == partition) {
        cancelled.merge(partition, new Span(earlier.firstOffset, offset), Span::through);
      }
      return;
    }
    // What was tried before a restart has served its wait.
    boolean tried = offset < mark.triedBelow();
    Held entry = new Held(notice, partition, offset, tried ? now.minus(pacing.hold()) : now);
    if (tried) {
      entry.tries = 1;
    } else {
      flood.count(notice, now);
    }
    if (earlier != null && earlier.partition == partition) {
      entry.firstOffset = earlier.firstOffset;
    }
    held.put(subject, entry);
    spelt.put(entry, notice);
    if (spelt.size() > MOST_SPELT_OUT) {
      spelt.pollFirstEntry();
    }
  }

  /** What to send now, if anything. Commit the {@link #bookmarks} before sending it. */
  @Nullable Message next(Instant now) {
    if (held.isEmpty()
        || (flood.isOn(now)
            && !hasWaited(held.values().iterator().next(), pacing.longestHold(), now))) {
      return null;
    }
    List<Held> due = held.values().stream().filter(h -> hasWaited(h, pacing.hold(), now)).toList();
    if (due.isEmpty()) {
      return null;
    }
    List<Notice> notices = due.stream().map(spelt::get).filter(Objects::nonNull).toList();
    if (due.size() > pacing.digestAbove()
        || notices.size() < due.size()
        || (due.size() > 1 && notices.stream().anyMatch(notice -> Flood.isOld(notice, now)))) {
      trying(due);
      return digest(due, notices);
    }
    // The least tried goes first, so that one which is always refused blocks no other.
    Held entry = Collections.min(due, Comparator.comparingInt(h -> h.tries));
    trying(List.of(entry));
    return new Message.Single(notices.get(due.indexOf(entry)));
  }

  /** The receiver has taken the message that {@link #next} just gave. */
  void delivered() {
    for (Held entry : sending) {
      held.remove(entry.subject);
      spelt.remove(entry);
      if (entry.type.equals(Notice.CLEARED)) {
        told.remove(entry.subject);
      } else {
        told.add(entry.subject);
      }
    }
    sending = List.of();
  }

  /** The place to resume from in each partition: at its earliest alert still held. */
  Map<Integer, Bookmark> bookmarks() {
    Map<Integer, Long> done = new HashMap<>(readTo);
    held.values().forEach(entry -> done.merge(entry.partition, entry.firstOffset, Math::min));
    // A bookmark between a cancelled opening and its clearing would pass that opening off as told.
    cancelled
        .entrySet()
        .removeIf(span -> span.getValue().last() < done.getOrDefault(span.getKey(), 0L));
    cancelled.forEach((partition, span) -> done.merge(partition, span.first(), Math::min));
    done.forEach(
        (partition, offset) -> bookmarks.put(partition, bookmark(partition).doneTo(offset)));
    return Map.copyOf(bookmarks);
  }

  int size() {
    return held.size();
  }

  private void trying(List<Held> entries) {
    sending = entries;
    for (Held entry : entries) {
      entry.tries++;
      long read = readTo.getOrDefault(entry.partition, 0L);
      bookmarks.put(entry.partition, bookmark(entry.partition).trying(entry.offset, read));
    }
  }

  private Bookmark bookmark(int partition) {
    return bookmarks.getOrDefault(partition, Bookmark.START);
  }

  private static boolean hasWaited(Held entry, Duration wait, Instant now) {
    return !now.isBefore(entry.since.plus(wait));
  }

  private static Message digest(List<Held> entries, List<Notice> notices) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Notice.TYPES.forEach(type -> counts.put(type, 0));
    long fingerprint = 0;
    for (Held entry : entries) {
      counts.merge(entry.type, 1, Integer::sum);
      fingerprint += entry.fingerprint;
    }
    Comparator<Notice> byUrgency =
        Comparator.<Notice>comparingInt(notice -> Notice.TYPES.indexOf(notice.type()))
            .thenComparing(Notice::asset);
    return new Message.Digest(
        "digest-" + HexFormat.of().toHexDigits(fingerprint),
        counts,
        notices.stream().sorted(byUrgency).toList());
  }
}
