package io.tstar.input;

/** Input that cannot be used. The message is one sentence that names the place and the cause. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 60;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A user's text as a message may show it: quoted, short, and free of control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + Words.printable(shown) + '"';
  }
}
