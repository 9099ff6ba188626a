package io.tstar.store;

/** A stored value is damaged, or was written by a later release. */
public final class StoredFormatException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean fromLaterRelease;

  public StoredFormatException(String message) {
    this(message, false);
  }

  StoredFormatException(String message, boolean fromLaterRelease) {
    super(message);
    this.fromLaterRelease = fromLaterRelease;
  }

  public StoredFormatException(String message, Throwable cause) {
    super(message, cause);
    fromLaterRelease = false;
  }

  public boolean isFromLaterRelease() {
    return fromLaterRelease;
  }
}
