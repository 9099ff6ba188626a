package io.tstar.remote;

import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/**
 * Why an exchange with a server failed. It uses none of the exception's own words, since they may
 * quote a secret.
 *
 * @param why a clause about the server, such as "it did not answer in time"
 * @param connected whether the server may have begun to read the request
 */
public record NetworkFailure(String why, boolean connected) {
  public static NetworkFailure of(Throwable failure) {
    NetworkFailure known = null;
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof TimeoutException
          || cause instanceof HttpTimeoutException
          || cause instanceof SocketTimeoutException) {
        known =
            new NetworkFailure(
                "it did not answer in time", !(cause instanceof HttpConnectTimeoutException));
      } else if (cause instanceof UnknownHostException
          || cause instanceof UnresolvedAddressException) {
        known = new NetworkFailure("its host name is unknown", false);
      } else if (cause instanceof SSLException) {
        known = new NetworkFailure("TLS failed, perhaps on an untrusted certificate", false);
      } else if (cause instanceof ConnectException) {
        known = new NetworkFailure("no connection could be made", false);
      }
    }
    return known != null
        ? known
        : new NetworkFailure(
            "the exchange broke off with " + root.getClass().getSimpleName(), true);
  }
}
