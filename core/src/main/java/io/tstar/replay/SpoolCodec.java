package io.tstar.replay;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events as a spool's records, in which assets, and the categories of plain rows, are numbers. */
final class SpoolCodec {
  /** {@code assetNumber} is -1 for a group's event. */
  record Spooled(Event event, int assetNumber, long origin) {}

  private static final int MOST_CATEGORIES = 1_000;

  /** In place of a category's number, for an event that is written in full. */
  private static final int IN_FULL = 0;

  private final Map<String, Integer> assetNumbers = new HashMap<>();
  private final List<String> assets = new ArrayList<>();
  private final Map<@Nullable String, Integer> categoryNumbers = new HashMap<>();
  private final List<@Nullable String> categories = new ArrayList<>();
  private final BinaryWriter out = new BinaryWriter();

  List<String> assets() {
    return assets;
  }

  int assetNumberOf(Event event) {
    if (!(event instanceof AssetEvent about)) {
      return -1;
    }
    Integer number = assetNumbers.get(about.asset());
    if (number == null) {
      number = assets.size();
      assetNumbers.put(about.asset(), number);
      assets.add(about.asset());
    }
    return number;
  }

  byte[] write(Event event, int assetNumber, long origin) {
    out.clear().count(origin).count(assetNumber + 1L);
    if (event instanceof Cost cost
        && EventSpool.isUnnamed(cost)
        && categories.size() < MOST_CATEGORIES) {
      out.count(numberOf(cost.category())).date(cost.date()).decimal(cost.amount());
      out.optionalNumber(cost.meter()).optionalText(cost.currency());
    } else if (event instanceof AssetEvent about) {
      EventCodec.write(about, out.count(IN_FULL));
    } else {
      out.bytes(EventWriter.write(event));
    }
    return out.toBytes();
  }

  /** Any threads may read once the writing is done. */
  Spooled read(byte[] record) {
    BinaryReader in = new BinaryReader(record);
    long origin = in.count();
    int number = (int) in.count() - 1;
    return new Spooled(
        number < 0 ? EventReader.read(in.bytes()) : read(assets.get(number), in), number, origin);
  }

  private AssetEvent read(String asset, BinaryReader in) {
    int category = (int) in.count();
    return category == IN_FULL
        ? EventCodec.read(asset, in)
        : new Cost(
            asset,
            EventSpool.UNNAMED,
            in.date(),
            in.decimal(),
            categories.get(category - 1),
            in.optionalNumber(),
            in.optionalText(),
            0);
  }

  private int numberOf(@Nullable String category) {
    Integer number = categoryNumbers.get(category);
    if (number == null) {
      categories.add(category);
      number = categories.size();
      categoryNumbers.put(category, number);
    }
    return number;
  }
}
