package io.tstar.ingest.events;

import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.EventReader;
import io.tstar.event.MeterUnit;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.report.Report;
import org.jspecify.annotations.Nullable;

/** Brings readings into the unit of their asset. */
final class MeterUnits {
  private static final double KM_PER_MILE = 1.609344;

  private final Report report;

  MeterUnits(Report report) {
    this.report = report;
  }

  /** The reading in the asset's unit, or null if one is in hours and the other a distance. */
  @Nullable Double convert(
      Double reading, @Nullable MeterUnit unit, @Nullable KnownAsset asset, long line) {
    if (unit == null || reading == EventReader.UNREADABLE_METER) {
      return reading;
    }
    MeterUnit target = asset == null ? null : asset.meterUnit();
    if (target == null) {
      if (asset != null && asset.isHeld() && unit != MeterUnit.H) {
        target = MeterUnit.KM;
      } else {
        adopt(unit, asset, line);
        return reading;
      }
    }
    if (target == unit) {
      return reading;
    }
    if (target == MeterUnit.H || unit == MeterUnit.H) {
      report.remark(
          "Set aside the reading of {}, as hours and distances cannot be converted", line);
      return null;
    }
    report.convention(
        "readings in " + unit.symbol() + " converted for assets in " + target.symbol());
    return converted(reading, unit, target);
  }

  /** Miles as kilometres, or the reverse, to three decimals. */
  static double converted(double distance, MeterUnit unit, MeterUnit target) {
    double factor = unit == target ? 1 : unit == MeterUnit.MI ? KM_PER_MILE : 1 / KM_PER_MILE;
    return Math.rint(distance * factor * 1000) / 1000;
  }

  private void adopt(MeterUnit unit, @Nullable KnownAsset asset, long line) {
    if (asset != null && asset.isListed()) {
      Registered withUnit = asset.adopt(unit);
      if (unit != MeterUnit.KM) {
        report.send(withUnit, line);
        report.convention("an asset listed with no unit takes that of its readings");
      }
    } else if (unit != MeterUnit.KM) {
      report.note(
          "Readings in "
              + unit.symbol()
              + " are taken as written where the asset's unit is not known; list such assets with that meter_unit.");
    }
  }
}
