package io.tstar.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Alerts that a receiver has refused one by one. They are set aside here, so that they hold up no
 * other alert and spoil no digest.
 *
 * <p>A refusal is not believed at once, because many receivers also answer "bad request" to a wrong
 * signing key, and those alerts must arrive when the key is mended. So each is offered again, ever
 * more rarely. It is given up only when it has been refused for a day and the receiver has taken
 * some other message in that time, which shows that the alert itself is the trouble.
 */
final class RefusedAlerts {
  /** Their offsets must fit in an offset's metadata, which brokers limit to 4,096 bytes. */
  static final int MOST = 100;

  private static final Duration SHORTEST_WAIT = Duration.ofSeconds(10);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);
  private static final Duration GIVE_UP_AFTER = Duration.ofDays(1);

  private record Refused(
      Notice notice, int partition, long offset, Instant since, Instant retryAt) {}

  private final Map<String, Refused> bySubject = new HashMap<>();
  private Instant lastDelivery = Instant.MIN;

  void add(Notice notice, int partition, long offset, Instant now) {
    bySubject.put(
        notice.subject(), new Refused(notice, partition, offset, now, now.plus(SHORTEST_WAIT)));
  }

  void remove(String subject) {
    bySubject.remove(subject);
  }

  /** The alert that has waited longest past its time for another try, if there is one. */
  @Nullable Notice due(Instant now) {
    return bySubject.values().stream()
        .filter(refused -> !refused.retryAt().isAfter(now))
        .min(Comparator.comparing(Refused::retryAt))
        .map(Refused::notice)
        .orElse(null);
  }

  void noteDelivery(Instant now) {
    lastDelivery = now;
  }

  /** Puts the next try off by as long as the alert has been here, and says if it is still kept. */
  boolean refusedAgain(String subject, Instant now) {
    Refused old = bySubject.remove(subject);
    if (old == null) {
      return false;
    }
    Duration age = Duration.between(old.since(), now);
    if (age.compareTo(GIVE_UP_AFTER) >= 0 && lastDelivery.isAfter(old.since())) {
      return false;
    }
    Instant retryAt = now.plus(Collections.min(List.of(age, LONGEST_WAIT)));
    bySubject.put(
        subject, new Refused(old.notice(), old.partition(), old.offset(), old.since(), retryAt));
    return true;
  }

  Set<Long> offsetsIn(int partition) {
    return bySubject.values().stream()
        .filter(refused -> refused.partition() == partition)
        .map(Refused::offset)
        .collect(Collectors.toSet());
  }

  int size() {
    return bySubject.size();
  }
}
