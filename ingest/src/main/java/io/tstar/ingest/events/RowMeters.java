package io.tstar.ingest.events;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row's odometer or hour meter, whichever its asset goes by. */
final class RowMeters {
  private final @Nullable NumberColumn meters;
  private final @Nullable NumberColumn hours;
  private final int unitColumn;
  private final CellCache<Optional<MeterUnit>> unitWords =
      new CellCache<>(text -> Optional.ofNullable(CellWords.meterUnit(text)));
  private final @Nullable MeterUnit unitBelowHeader;
  private final MeterUnits units;

  RowMeters(Columns columns, Report report) {
    meters =
        columns.has(Field.METER)
            ? new NumberColumn(columns.header(Field.METER), Kind.READING)
            : null;
    hours =
        columns.has(Field.HOURS)
            ? new NumberColumn(columns.header(Field.HOURS), Kind.READING)
            : null;
    unitColumn = columns.of(Field.METER_UNIT);
    units = new MeterUnits(report);
    List<String> cells =
        columns.has(Field.METER) ? columns.head().values(columns.header(Field.METER)) : List.of();
    unitBelowHeader = cells.isEmpty() ? null : CellWords.meterUnit(cells.get(0));
  }

  List<NumberColumn> columns() {
    return Stream.concat(Stream.ofNullable(meters), Stream.ofNullable(hours)).toList();
  }

  boolean isEmpty() {
    return columns().stream().allMatch(NumberColumn::isEmpty);
  }

  /** The main column's number, which is what an id is made from. */
  @Nullable Double asWritten(Row row) {
    return meters == null ? null : meters.reading(row);
  }

  /** The reading in the asset's unit, or null. It must follow {@link #asWritten} for the row. */
  @Nullable Double inUnitOf(@Nullable KnownAsset asset, @Nullable Double asWritten, Row row) {
    MeterUnit own = asset == null || hours == null ? null : asset.meterUnit();
    if (hours != null
        && (own == MeterUnit.H || (own == null && (asWritten == null || asWritten == 0)))) {
      Double run = hours.reading(row);
      return run == null || (own == null && run == 0)
          ? null
          : units.convert(run, MeterUnit.H, asset, row.line());
    }
    if (meters == null || asWritten == null) {
      return null;
    }
    MeterUnit unit = meters.meterUnit();
    unit = unit == null ? unitBelowHeader : unit;
    if (!row.isBlank(unitColumn)) {
      unit = unitWords.get(row, unitColumn).orElse(unit);
    }
    return units.convert(asWritten, unit, asset, row.line());
  }

  /** Refuses a cell that is no number, in a file where the reading is all that a row says. */
  void requireReadable(Row row) {
    for (NumberColumn column : columns()) {
      column.read(row, Field.METER);
    }
  }
}
