package io.tstar.event;

/**
 * What one record of the events topic holds: an event, news of an import as a whole, or a class's
 * new settings.
 */
public sealed interface Message permits Envelope, ImportMarker, ClassSettingsChange {
  /** The JSON field that names the import. It is unusual, since senders may add any other field. */
  String IMPORT_FIELD = "tstarImport";
}
