package io.tstar.notify;

import static java.util.Objects.requireNonNullElse;

import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/**
 * A failed delivery. It has no cause, and none of a cause's words, since they may quote a secret.
 */
final class DeliveryException extends Exception {
  private static final long serialVersionUID = 1L;

  private final Duration retryAfter;

  DeliveryException(String why, Duration retryAfter) {
    super(why);
    this.retryAfter = retryAfter;
  }

  DeliveryException(String why) {
    this(why, Duration.ZERO);
  }

  static DeliveryException from(Throwable failure) {
    String why = null;
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof TimeoutException
          || cause instanceof HttpTimeoutException
          || cause instanceof SocketTimeoutException) {
        why = "it did not answer in time";
      } else if (cause instanceof UnknownHostException
          || cause instanceof UnresolvedAddressException) {
        why = "its host name is unknown";
      } else if (cause instanceof SSLException) {
        why = "TLS failed, perhaps on an untrusted certificate";
      } else if (cause instanceof ConnectException) {
        why = "no connection could be made";
      }
    }
    return new DeliveryException(
        requireNonNullElse(why, "the exchange broke off with " + root.getClass().getSimpleName()));
  }

  /** How long the receiver asked to be left alone. */
  Duration retryAfter() {
    return retryAfter;
  }
}
