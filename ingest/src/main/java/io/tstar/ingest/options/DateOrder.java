package io.tstar.ingest.options;

/** Which number comes first in a date such as 03/04/2024. */
public enum DateOrder {
  DMY,
  MDY,
  /** Needed only where the year has two digits, as in 24/04/03. */
  YMD
}
