package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.notify.DeliveryException.Fault;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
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

  /** What is done about a message that was not delivered. */
  enum Remedy {
    /** It is sent again after a back-off. */
    RETRY,
    /** A smaller digest is sent in its place. */
    SHRINK,
    /** The alert waits among the {@link RefusedAlerts}, and the others go ahead. */
    SET_ASIDE,
    /** The alert is not offered again. */
    GIVE_UP
  }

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
  private final DigestSize digestSize;
  private final RefusedAlerts refused = new RefusedAlerts();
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
  Outbox(Receiver receiver, Map<Integer, Bookmark> bookmarks, boolean historyLost) {
    route = receiver.route();
    pacing = receiver.pacing();
    digestSize = receiver.channel().digestSize();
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
    if (bookmark(partition).refused().contains(offset)) {
      Held earlier = held.get(notice.subject());
      if (earlier != null) {
        release(earlier);
      }
      told.add(notice.subject());
      if (route.wants(notice)) {
        refused.add(notice, partition, offset, now);
      }
    } else if (!fresh) {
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
    refused.remove(subject);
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
    List<Held> due = due(now);
    if (due.isEmpty()) {
      digestSize.restore();
      sending = List.of();
      Notice again = refused.due(now);
      return again == null ? null : new Message.Single(again);
    }
    List<Notice> notices = noticesOf(due);
    boolean bundled =
        due.size() > pacing.digestAbove()
            || notices.size() < due.size()
            || (due.size() > 1 && notices.stream().anyMatch(notice -> Flood.isOld(notice, now)));
    boolean split = digestSize.isSplitting() && !notices.isEmpty();
    if (bundled && !split) {
      return digest(due);
    }
    // The least tried go first, so that one which always fails blocks no other. When a digest is
    // split, the alerts that are only counted are left for its last part.
    List<Held> part =
        due.stream()
            .filter(spelt::containsKey)
            .sorted(Comparator.comparingInt(h -> h.tries))
            .limit(split ? digestSize.limit() : 1)
            .toList();
    if (part.size() > 1) {
      return digest(part);
    }
    trying(part);
    return new Message.Single(noticesOf(part).get(0));
  }

  private List<Held> due(Instant now) {
    if (held.isEmpty()
        || (flood.isOn(now)
            && !digestSize.isSplitting()
            && !hasWaited(held.values().iterator().next(), pacing.longestHold(), now))) {
      return List.of();
    }
    return held.values().stream().filter(h -> hasWaited(h, pacing.hold(), now)).toList();
  }

  private List<Notice> noticesOf(List<Held> entries) {
    return entries.stream().map(spelt::get).filter(Objects::nonNull).toList();
  }

  /** The receiver has taken the message that {@link #next} just gave. */
  void delivered(Message message, Instant now) {
    for (Held entry : sending) {
      release(entry);
      noteTold(entry.subject, entry.type);
    }
    if (message instanceof Message.Single single) {
      refused.remove(single.notice().subject());
      noteTold(single.notice().subject(), single.notice().type());
    }
    refused.noteDelivery(now);
    digestSize.delivered();
  }

  /** The receiver has not taken the message that {@link #next} just gave. */
  Remedy failed(Message message, Fault fault, Instant now) {
    if (message instanceof Message.Digest digest) {
      return digestSize.shrinkAfter(digest, fault) && fault.isRefusal()
          ? Remedy.SHRINK
          : Remedy.RETRY;
    }
    Notice notice = message.notices().get(0);
    if (!fault.isRefusal()) {
      return Remedy.RETRY;
    }
    if (sending.isEmpty()) {
      if (refused.refusedAgain(notice.subject(), now)) {
        return Remedy.SET_ASIDE;
      }
      noteTold(notice.subject(), notice.type());
      return Remedy.GIVE_UP;
    }
    // A receiver that has refused this many refuses everything, and is treated as being away.
    if (refused.size() >= RefusedAlerts.MOST) {
      return Remedy.RETRY;
    }
    Held entry = sending.get(0);
    release(entry);
    told.add(entry.subject);
    refused.add(notice, entry.partition, entry.offset, now);
    return Remedy.SET_ASIDE;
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
        (partition, offset) ->
            bookmarks.put(
                partition, bookmark(partition).doneTo(offset, refused.offsetsIn(partition))));
    return Map.copyOf(bookmarks);
  }

  int size() {
    return held.size();
  }

  int refusedCount() {
    return refused.size();
  }

  private void release(Held entry) {
    held.remove(entry.subject);
    spelt.remove(entry);
  }

  private void noteTold(String subject, String type) {
    if (type.equals(Notice.CLEARED)) {
      told.remove(subject);
    } else {
      told.add(subject);
    }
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

  private Message digest(List<Held> entries) {
    trying(entries);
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
        noticesOf(entries).stream().sorted(byUrgency).limit(digestSize.limit()).toList());
  }
}
