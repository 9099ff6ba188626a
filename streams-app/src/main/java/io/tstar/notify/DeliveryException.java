package io.tstar.notify;

import io.tstar.remote.NetworkFailure;
import java.time.Duration;

/**
 * A failed delivery. It has no cause, and none of a cause's words, since they may quote a secret.
 */
final class DeliveryException extends Exception {
  private static final long serialVersionUID = 1L;

  /** What is at fault, which decides what is tried next. */
  enum Fault {
    /** The receiver is away, busy or wrongly set up. No other message would fare better. */
    RECEIVER,
    /** The receiver broke down while it read the message, which may or may not be the cause. */
    UNKNOWN,
    /** The message is larger than the receiver takes. */
    SIZE,
    /** The receiver refuses something that the message says. */
    CONTENT;

    boolean isRefusal() {
      return this == SIZE || this == CONTENT;
    }
  }

  private final Fault fault;
  private final Duration retryAfter;

  DeliveryException(String why, Fault fault, Duration retryAfter) {
    super(why);
    this.fault = fault;
    this.retryAfter = retryAfter;
  }

  DeliveryException(String why, Fault fault) {
    this(why, fault, Duration.ZERO);
  }

  DeliveryException(String why) {
    this(why, Fault.RECEIVER);
  }

  static DeliveryException from(Throwable cause) {
    NetworkFailure failure = NetworkFailure.of(cause);
    return new DeliveryException(
        failure.why(), failure.connected() ? Fault.UNKNOWN : Fault.RECEIVER);
  }

  Fault fault() {
    return fault;
  }

  /** How long the receiver asked to be left alone. */
  Duration retryAfter() {
    return retryAfter;
  }
}
