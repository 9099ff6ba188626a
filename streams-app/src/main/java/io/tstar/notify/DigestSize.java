package io.tstar.notify;

import io.tstar.notify.DeliveryException.Fault;

/**
 * How many alerts a receiver's next digest may list.
 *
 * <p>No receiver says what it can take, so the number is halved each time that a digest is refused.
 * That finds a size limit, and it also narrows a refusal of content down to the one alert that
 * causes it. After a delivery the number doubles again, unless size was the stated trouble, and it
 * is restored when nothing is left to send.
 *
 * <p>A program needs every alert, so a webhook's digest is split into several. People do not want
 * dozens of messages, so theirs is cut down: it lists fewer alerts and still counts them all.
 */
final class DigestSize {
  /** Some servers meet a large body with an error of their own, or by hanging up. */
  private static final int UNEXPLAINED_FAILURES_BEFORE_SPLITTING = 3;

  private final int most;
  private final boolean splits;
  private int limit;
  private boolean tooLarge;
  private int unexplainedFailures;

  private DigestSize(int most, boolean splits) {
    this.most = most;
    this.splits = splits;
    limit = most;
  }

  static DigestSize splitting() {
    return new DigestSize(Outbox.MOST_SPELT_OUT, true);
  }

  static DigestSize cuttingDown(int most) {
    return new DigestSize(most, false);
  }

  int limit() {
    return limit;
  }

  boolean isSplitting() {
    return splits && limit < most;
  }

  /** Notes a failure, and says whether the next digest will be smaller for it. */
  boolean shrinkAfter(Message.Digest failed, Fault fault) {
    unexplainedFailures = fault == Fault.UNKNOWN ? unexplainedFailures + 1 : 0;
    if (!fault.isRefusal()
        && !(splits && unexplainedFailures >= UNEXPLAINED_FAILURES_BEFORE_SPLITTING)) {
      return false;
    }
    int listed = failed.notices().size();
    if (listed == 0) {
      // Not even the counts were taken. Once the receiver is mended, it should get a full digest.
      restore();
      return false;
    }
    tooLarge = fault == Fault.SIZE;
    limit = Math.max(splits ? 1 : 0, listed / 2);
    return true;
  }

  void delivered() {
    unexplainedFailures = 0;
    if (!splits) {
      restore();
    } else if (!tooLarge) {
      limit = Math.min(most, limit * 2);
    }
  }

  void restore() {
    limit = most;
    tooLarge = false;
  }
}
