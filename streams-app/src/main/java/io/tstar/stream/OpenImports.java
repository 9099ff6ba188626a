package io.tstar.stream;

import static java.util.stream.Collectors.joining;

import io.tstar.event.ImportContents;
import io.tstar.event.ImportMarker;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The imports that have begun and not yet ended, as one partition sees them. An import writes its
 * markers to every partition of the events topic, so it has ended here only when an end marker has
 * come from each of them.
 */
final class OpenImports {
  /** Past this many, the oldest is forgotten, and its events are treated as any other sender's. */
  private static final int MOST = 100;

  private record Import(String source, BitSet endedParts) {}

  /** By id, the oldest first. */
  private final Map<String, Import> open = new LinkedHashMap<>();

  boolean isEmpty() {
    return open.isEmpty();
  }

  boolean isOpen(String importId) {
    return open.containsKey(importId);
  }

  /** The names of the files that are being imported. */
  List<String> sources() {
    return open.values().stream().map(Import::source).distinct().toList();
  }

  void take(ImportMarker marker) {
    Import known = open.get(marker.importId());
    if (known == null) {
      if (marker.kind() == ImportMarker.Kind.BEGAN) {
        begin(marker);
      }
    } else if (marker.kind() == ImportMarker.Kind.UNDONE) {
      open.remove(marker.importId());
    } else if (marker.kind() == ImportMarker.Kind.ENDED) {
      known.endedParts.set(marker.part());
      if (known.endedParts.cardinality() >= marker.parts()) {
        end(marker.importId(), known.source);
      }
    }
  }

  void clear() {
    open.clear();
  }

  private void begin(ImportMarker marker) {
    if (open.size() == MOST) {
      open.remove(open.keySet().iterator().next());
    }
    ImportContents contents = marker.contents();
    String source =
        contents == null
            ? marker.importId()
            : contents.files().stream().map(ImportContents.File::name).collect(joining(", "));
    open.put(marker.importId(), new Import(source, new BitSet()));
  }

  /** An earlier import of the same files was broken off, and this one has finished its work. */
  private void end(String importId, String source) {
    Iterator<Map.Entry<String, Import>> earlier = open.entrySet().iterator();
    for (boolean reached = false; !reached; ) {
      Map.Entry<String, Import> next = earlier.next();
      reached = next.getKey().equals(importId);
      if (next.getValue().source.equals(source)) {
        earlier.remove();
      }
    }
  }

  void writeTo(BinaryWriter out) {
    out.count(open.size());
    open.forEach((id, each) -> out.text(id).text(each.source).bytes(each.endedParts.toByteArray()));
  }

  void readFrom(BinaryReader in) {
    for (int left = in.length(); left > 0; left--) {
      open.put(in.text(), new Import(in.text(), BitSet.valueOf(in.bytes())));
    }
  }
}
