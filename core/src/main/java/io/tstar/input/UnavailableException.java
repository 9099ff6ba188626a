package io.tstar.input;

/**
 * Something that tstar needs is not to be had: a port, a broker, a folder. The message says what.
 */
public final class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnavailableException(String message) {
    super(message);
  }

  public UnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
