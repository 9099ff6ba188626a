package io.tstar.feed;

import static java.util.Objects.requireNonNull;

import io.tstar.event.AssetEvent;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One Fleetio entry as it stood at some time.
 *
 * @param vehicle Fleetio's id of the vehicle
 * @param asset null while only Fleetio's id of the vehicle is known
 * @param figures null if the entry was deleted or voided
 * @param reading the id of the meter entry that belongs to this cost
 */
record FleetioChange(
    String id,
    long revision,
    @Nullable String vehicle,
    @Nullable String asset,
    @Nullable Figures figures,
    @Nullable String reading) {
  private static final int FORMAT = 1;

  /** A cost, or with no amount a reading. */
  record Figures(
      LocalDate date,
      @Nullable BigDecimal amount,
      @Nullable String category,
      @Nullable Double meter) {}

  static FleetioChange withdrawal(String id, long revision, @Nullable String reading) {
    return new FleetioChange(id, revision, null, null, null, reading);
  }

  FleetioChange with(@Nullable String asset, @Nullable String reading) {
    return new FleetioChange(id, revision, vehicle, asset, figures, reading);
  }

  /** The asset in whose ledger the entry belongs, if in any. */
  @Nullable String bookedTo() {
    return figures == null ? null : asset;
  }

  AssetEvent eventFor(String owner) {
    if (figures == null) {
      return new AssetEvent.Voided(owner, id, revision);
    }
    BigDecimal amount = figures.amount();
    return amount == null
        ? new AssetEvent.Metered(
            owner, figures.date(), requireNonNull(figures.meter()), false, id, revision)
        : new AssetEvent.Cost(
            owner, id, figures.date(), amount, figures.category(), figures.meter(), null, revision);
  }

  byte[] toBytes() {
    BinaryWriter out = BinaryWriter.versioned(FORMAT).text(id).whole(revision);
    out.optionalText(vehicle).optionalText(asset).flag(figures != null);
    if (figures != null) {
      out.date(figures.date()).optionalDecimal(figures.amount());
      out.optionalText(figures.category()).optionalNumber(figures.meter());
    }
    return out.optionalText(reading).toBytes();
  }

  static FleetioChange read(byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    return new FleetioChange(
        in.text(),
        in.whole(),
        in.optionalText(),
        in.optionalText(),
        in.flag()
            ? new Figures(in.date(), in.optionalDecimal(), in.optionalText(), in.optionalNumber())
            : null,
        in.optionalText());
  }
}
