package io.tstar.replay;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.ledger.EventCodec;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Events as a spool's records, in which assets are numbers. A plain row, the commonest event by
 * far, is four words with no date: its numbers and scale, its origin, its amount and its reading.
 */
final class SpoolCodec {
  /** {@code assetNumber} is -1 for a group's event. */
  record Spooled(Event event, int assetNumber, long origin) {}

  private static final int LABEL_BITS = 12;
  private static final int MOST_LABELS = 1 << LABEL_BITS;
  private static final int DIGITS_IN_A_LONG = 18;

  /** The lowest bit of a record's handle; the others are its address. */
  private static final int PLAIN = 1;

  private final SpoolFile file;
  private final Numbering assets = new Numbering();

  /** The categories and currencies of plain rows. */
  private final Numbering labels = new Numbering();

  private final BinaryWriter out = new BinaryWriter();
  private final long[] words = new long[4];

  SpoolCodec(SpoolFile file) {
    this.file = file;
  }

  List<String> assets() {
    return assets.texts();
  }

  int assetNumberOf(Event event) {
    return event instanceof AssetEvent about ? assets.numberOf(about.asset()) : -1;
  }

  /** Adds a record and gives its handle. Handles only grow. */
  int write(Event event, int assetNumber, long origin) {
    if (event instanceof Cost cost && isPlain(cost)) {
      return file.add(pack(cost, assetNumber, origin)) << 1 | PLAIN;
    }
    out.clear().count(origin).count(assetNumber + 1L);
    if (event instanceof AssetEvent about) {
      EventCodec.write(about, out);
    } else {
      out.bytes(EventWriter.write(event));
    }
    return file.add(out.toBytes()) << 1;
  }

  Spooled read(int handle, LocalDate date) {
    if ((handle & PLAIN) != 0) {
      return unpack(handle >> 1, date);
    }
    BinaryReader in = new BinaryReader(file.get(handle >> 1));
    long origin = in.count();
    int number = (int) in.count() - 1;
    Event event =
        number < 0 ? EventReader.read(in.bytes()) : EventCodec.read(assets().get(number), in);
    return new Spooled(event, number, origin);
  }

  private boolean isPlain(Cost cost) {
    return EventSpool.isUnnamed(cost)
        && cost.from() == null
        && labels.texts().size() + 2 < MOST_LABELS
        && cost.amount().precision() <= DIGITS_IN_A_LONG
        && cost.amount().scale() == (byte) cost.amount().scale();
  }

  private long[] pack(Cost cost, int assetNumber, long origin) {
    int scale = cost.amount().scale();
    long numbers = (long) assetNumber << LABEL_BITS | labelNumber(cost.category());
    numbers = numbers << LABEL_BITS | labelNumber(cost.currency());
    words[0] = numbers << Byte.SIZE | (scale & 0xFF);
    words[1] = origin;
    words[2] = cost.amount().scaleByPowerOfTen(scale).longValue();
    words[3] = Double.doubleToRawLongBits(cost.meter() == null ? Double.NaN : cost.meter());
    return words;
  }

  private Spooled unpack(int address, LocalDate date) {
    long head = file.word(address);
    long numbers = head >> Byte.SIZE;
    int assetNumber = (int) (numbers >> (2 * LABEL_BITS));
    double meter = Double.longBitsToDouble(file.word(address + 3));
    Cost cost =
        new Cost(
            assets().get(assetNumber),
            EventSpool.UNNAMED,
            date,
            BigDecimal.valueOf(file.word(address + 2), (byte) head),
            label(numbers >> LABEL_BITS),
            Double.isNaN(meter) ? null : meter,
            label(numbers),
            0);
    return new Spooled(cost, assetNumber, file.word(address + 1));
  }

  private int labelNumber(@Nullable String label) {
    return label == null ? 0 : labels.numberOf(label) + 1;
  }

  private @Nullable String label(long inLowestBits) {
    int number = (int) inLowestBits & (MOST_LABELS - 1);
    return number == 0 ? null : labels.texts().get(number - 1);
  }
}
