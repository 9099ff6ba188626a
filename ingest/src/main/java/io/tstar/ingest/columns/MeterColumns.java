package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.HOURS;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.QUANTITY;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import java.util.Comparator;
import java.util.List;

/** Finds the columns of the odometer, the hour meter and their unit. */
final class MeterColumns {

  private static final double MOST_LABOUR_HOURS = 100;

  private final Columns columns;
  private final Sample sample;
  private final boolean datedByPeriod;

  MeterColumns(Columns columns, Sample sample, boolean datedByPeriod) {
    this.columns = columns;
    this.sample = sample;
    this.datedByPeriod = datedByPeriod;
  }

  void take() {
    List<Header> meters = columns.free(METER::isNamedBy);
    List<Header> hours = meters.stream().filter(h -> h.meterUnit() == MeterUnit.H).toList();
    if (hours.size() == 1
        && (meters.size() > 1 || columns.has(METER))
        && !columns.isMapped(METER)) {
      columns.offer(HOURS, hours);
    }
    columns.take(METER);
    columns.offer(
        METER,
        columns.free(this::suggestsOdometer).stream()
            .sorted(Comparator.comparing(h -> h.hasAny("last")))
            .limit(1)
            .toList());
    columns.offer(METER, columns.free(this::suggestsHourMeter).stream().limit(1).toList());
    if (columns.has(METER) && !columns.isMapped(METER)) {
      columns.offer(
          HOURS,
          columns.free(h -> h.hasAny("engine motor machine") && h.meterUnit() == MeterUnit.H));
      columns.offer(HOURS, columns.free(this::suggestsHourMeter));
    }
    if (columns.has(METER)) {
      columns.offer(
          METER_UNIT,
          columns
              .free(
                  h ->
                      METER_UNIT.isNamedBy(h)
                          && AssetColumn.holdsUnits(columns.head(), h)
                          && columns.head().values(h).stream()
                              .allMatch(v -> CellWords.meterUnit(v) != null)
                          && (h.hasAny("meter odometer odo distance")
                              || columns.best(QUANTITY).isEmpty()))
              .stream()
              .limit(1)
              .toList());
    }
  }

  /** Plain "Hours" are the mechanic's, unless they are too many for that. */
  private boolean suggestsHourMeter(Header header) {
    return !datedByPeriod
        && HOURS.isNamedBy(header)
        && sample.mostly(
            row -> sample.at(header, row) > 0, row -> sample.at(header, row) > MOST_LABOUR_HOURS);
  }

  /** Such as "Odometer at service" or "Meter 1", but not "Next service odometer". */
  private boolean suggestsOdometer(Header header) {
    return header.hasAny("odometer odo meter mileage kilometerstand tacho")
        && sample.isNumeric(header)
        && !MoneyRole.isMoney(header)
        && !header.isRate()
        && !header.hasAny(
            "next due previous prev prior start starting begin beginning initial trip interval since difference diff change driven limit allowance annual monthly daily average avg unit type id no secondary 2 out");
  }
}
