package io.tstar.ingest.options;

/** What parts the whole units from the fraction: 1,204.50 has a point and 1.204,50 a comma. */
public enum DecimalMark {
  POINT,
  COMMA
}
