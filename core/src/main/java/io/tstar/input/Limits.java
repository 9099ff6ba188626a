package io.tstar.input;

/** Sizes past which input is refused. Each lies well above real use. */
public final class Limits {
  public static final int BODY_BYTES = 16 << 20;
  public static final int RECORD_BYTES = 64 << 10;
  public static final long UPLOAD_BYTES = 1L << 30;
  public static final long UNPACKED_FILE_BYTES = 8L << 30;
  public static final int NESTING = 32;
  public static final int ID_LENGTH = 256;
  public static final int NOTE_LENGTH = 2_000;
  public static final int HISTORY_YEARS = 100;
  public static final int CATEGORIES_PER_ASSET = 256;
  public static final int METER_RESETS_PER_ASSET = 100;
  public static final int CURRENCIES_PER_ASSET = 16;
  public static final int FUTURE_DAYS = 7;
  public static final int EARLIEST_YEAR = 1900;
  public static final int CONDITION_LEVELS = 200;
  public static final int AMOUNT_DIGITS = 12;
  public static final int AMOUNT_DECIMALS = 24;
  public static final double METER = 1e12;

  private Limits() {}
}
