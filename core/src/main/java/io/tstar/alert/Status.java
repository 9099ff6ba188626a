package io.tstar.alert;

/** What to do with an asset, a group or a line. */
public enum Status {
  NEEDS_DATA,
  KEEP,
  REPLACE_SOON,
  REPLACE_NOW,
  RETIRED
}
