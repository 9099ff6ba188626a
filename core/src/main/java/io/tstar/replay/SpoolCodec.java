package io.tstar.replay;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.List;

/** Events as a spool's records, in which assets are numbers. */
final class SpoolCodec {
  /** {@code assetNumber} is -1 for a group's event. */
  record Spooled(Event event, int assetNumber, long origin) {}

  private final SpoolFile file;
  private final Numbering assets = new Numbering();
  private final BinaryWriter out = new BinaryWriter();

  SpoolCodec(SpoolFile file) {
    this.file = file;
  }

  List<String> assets() {
    return assets.texts();
  }

  int assetNumberOf(Event event) {
    return event instanceof AssetEvent about ? assets.numberOf(about.asset()) : -1;
  }

  /** Adds a record and gives its address. Addresses only grow. */
  int write(Event event, int assetNumber, long origin) {
    out.clear().count(origin).count(assetNumber + 1L);
    if (event instanceof AssetEvent about) {
      EventCodec.write(about, out);
    } else {
      out.bytes(EventWriter.write(event));
    }
    return file.add(out.toBytes());
  }

  Spooled read(int address) {
    BinaryReader in = new BinaryReader(file.get(address));
    long origin = in.count();
    int number = (int) in.count() - 1;
    Event event =
        number < 0 ? EventReader.read(in.bytes()) : EventCodec.read(assets().get(number), in);
    return new Spooled(event, number, origin);
  }
}
