package io.tstar.event;

/** What one record of the events topic holds: an event, or news of an import as a whole. */
public sealed interface Message permits Envelope, ImportMarker {
  /** The JSON field that names the import. It is unusual, since senders may add any other field. */
  String IMPORT_FIELD = "tstarImport";
}
