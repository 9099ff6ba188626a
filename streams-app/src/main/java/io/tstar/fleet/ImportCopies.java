package io.tstar.fleet;

import io.tstar.event.EventReader;
import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import io.tstar.imports.ListedImport;
import io.tstar.input.Json;
import java.util.HexFormat;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keeps each import by its id and by its time, and the latest answers for each header. */
final class ImportCopies {
  static final String BY_ID = "i";
  static final String ANSWERS = "h";

  private ImportCopies() {}

  static void copy(byte[] json, KeyValueStore<String, byte[]> store) {
    if (!(EventReader.readMessage(json) instanceof ImportMarker marker)) {
      throw new IllegalArgumentException("The record is no marker of an import.");
    }
    String id = marker.importId();
    byte[] stored = store.get(BY_ID + id);
    ListedImport listed =
        (stored == null ? ListedImport.unknown(id) : Json.read(stored, ListedImport.class))
            .with(marker);
    byte[] value = Json.bytes(listed);
    store.put(BY_ID + id, value);
    if (listed.time() != null) {
      String time = HexFormat.of().toHexDigits(listed.time().toEpochMilli(), 12);
      store.put(FleetStores.BY_TIME + time + id, value);
    }
    ImportContents contents = marker.contents();
    if (contents != null && contents.answers() != null) {
      store.put(ANSWERS + contents.answers().header(), Json.bytes(contents.answers()));
    }
  }
}
