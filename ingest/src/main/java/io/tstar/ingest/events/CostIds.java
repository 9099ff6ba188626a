package io.tstar.ingest.events;

import io.tstar.event.AssetEvent.Voided;
import io.tstar.ingest.firstrelease.FirstReleaseReading;
import io.tstar.ingest.firstrelease.FirstReleaseReading.Booking;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives ids to a sheet's rows that have none, and sees that no earlier import's cost is left beside
 * them. Where the first release booked the same asset, day and amount for a row, its id is kept.
 * Whatever else it booked for the row is voided.
 */
final class CostIds {
  private final Report report;
  private final Invoices invoices;
  private final RowIds ids = new RowIds();
  private final List<Booking> earlier = new ArrayList<>();
  private List<FirstReleaseReading> readings = List.of();
  private long lastVoided;

  CostIds(Run run, Invoices invoices) {
    this.invoices = invoices;
    report = run.report();
  }

  /**
   * Names the readings that differ from today's. With none, the first release's ids are today's.
   */
  void compareWith(List<FirstReleaseReading> differing) {
    readings = differing;
  }

  void beginRow(Row row) {
    for (int i = 0; i < readings.size(); i++) {
      Booking booking = readings.get(i).booked(row);
      if (booking != null && !earlier.contains(booking)) {
        earlier.add(booking);
      }
    }
  }

  String next(
      RowKeys.Asset asset,
      LocalDate date,
      BigDecimal amount,
      long category,
      @Nullable Double meter) {
    for (int i = 0; i < earlier.size(); i++) {
      Booking booking = earlier.get(i);
      if (booking.id() == null
          && booking.asset().equals(asset.id())
          && booking.date().equals(date)
          && booking.amount().compareTo(amount) == 0) {
        return idOf(earlier.remove(i));
      }
    }
    return ids.next(asset.hash(), date, amount, category, meter);
  }

  private String idOf(Booking booking) {
    return ids.next(
        RowIds.hash(booking.asset()),
        booking.date(),
        booking.amount(),
        CategoryColumn.hashOf(booking.category()),
        booking.meter());
  }

  void endRow(long line) {
    for (int i = 0; i < earlier.size(); i++) {
      Booking booking = earlier.get(i);
      String id = booking.id();
      if (id == null) {
        report.send(new Voided(booking.asset(), idOf(booking), 0), line);
        continue;
      }
      long key = RowKeys.keyOf(RowIds.hash(booking.asset()), RowIds.hash(id));
      if (!invoices.has(key)) {
        invoices.voidPart(booking.asset(), id, booking.category(), line);
        if (key != lastVoided) {
          report.send(new Voided(booking.asset(), id, 0), line);
        }
        lastVoided = key;
      }
    }
    earlier.clear();
  }
}
