package io.tstar.store;

/** A 64-bit fingerprint that tells whether something derived is out of date. It is stored. */
public final class Stamp {
  private Stamp() {}

  public static long of(String text) {
    long stamp = text.length();
    for (int i = 0; i < text.length(); i++) {
      stamp = with(stamp, text.charAt(i));
    }
    return stamp;
  }

  public static long with(long stamp, long value) {
    long mixed = (stamp + value + 1) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
