package io.tstar.store;

/** A stored value is damaged, or was written by a later release. */
public final class StoredFormatException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StoredFormatException(String message) {
    super(message);
  }

  public StoredFormatException(String message, Throwable cause) {
    super(message, cause);
  }
}
