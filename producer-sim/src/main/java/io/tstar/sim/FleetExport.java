package io.tstar.sim;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.sim.Courier.Delivery;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a fleet as the files that {@code tstar analyze} and {@code tstar import} read. */
public final class FleetExport {
  private final CsvWriter assets;
  private final CsvWriter costs;
  private final OutputStream others;
  private long written;

  private FleetExport(CsvWriter assets, CsvWriter costs, OutputStream others) {
    this.assets = assets;
    this.costs = costs;
    this.others = others;
  }

  /**
   * Simulates up to {@code last} into assets.csv, costs.csv, events.jsonl, tstar.yaml and
   * truth.csv, and gives the number of events.
   *
   * @param progress is told the number so far after each simulated day
   */
  public static long write(Fleet fleet, LocalDate last, Path folder, LongConsumer progress)
      throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("tstar.yaml"), fleet.trueSettingsYaml());
    try (CsvWriter truth = csv(folder.resolve("truth.csv"));
        CsvWriter assets = csv(folder.resolve("assets.csv"));
        CsvWriter costs = csv(folder.resolve("costs.csv"));
        OutputStream others =
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("events.jsonl")))) {
      truth.writeRecord(
          "asset", "class", "in_service", "sold", "lemon", "best_age_years", "least_average_cost");
      fleet.truths(last).forEach(each -> truth.writeRecord(row(each, last)));
      assets.writeRecord(
          "asset", "class", "in_service", "price", "meter_unit", "start_meter", "name", "currency");
      costs.writeRecord("asset", "date", "amount", "category", "meter", "id");
      FleetExport files = new FleetExport(assets, costs, others);
      while (fleet.today().isBefore(last)) {
        fleet.deliverTo(fleet.today().plusDays(1), files::add);
        progress.accept(files.written);
      }
      fleet.deliverHeld(files::add);
      return files.written;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Rows that share an id add up, so a repeated or corrected cost cannot be a row. */
  private void add(Delivery delivery) {
    written++;
    Event event = delivery.event();
    if (!delivery.followUp() && event instanceof AssetEvent.Cost e) {
      costs.writeRecord(cells(e.asset(), e.date(), e.amount(), e.category(), e.meter(), e.id()));
    } else if (!delivery.followUp()
        && event instanceof AssetEvent.Registered e
        && e.line() == null
        && e.ageAtPurchaseYears() == null) {
      String unit = e.meterUnit() == null ? null : e.meterUnit().symbol();
      assets.writeRecord(
          cells(
              e.asset(),
              e.assetClass(),
              e.inService(),
              e.price(),
              unit,
              e.startMeter(),
              e.name(),
              e.currency()));
    } else {
      try {
        others.write(EventWriter.write(event));
        others.write('\n');
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  private static List<String> row(Truth truth, LocalDate last) {
    Double best = truth.bestAgeYears();
    return cells(
        truth.asset(),
        truth.assetClass(),
        truth.inService(),
        truth.sold().isAfter(last) ? null : truth.sold(),
        truth.lemon(),
        best == null ? null : BigDecimal.valueOf(Math.round(best * 100), 2),
        best == null ? null : new BigDecimal(truth.curve().averageCost(best), new MathContext(6)));
  }

  private static List<String> cells(@Nullable Object... values) {
    List<String> cells = new ArrayList<>(values.length);
    for (Object value : values) {
      if (value instanceof Double reading) {
        cells.add(Long.toString(reading.longValue()));
      } else if (value instanceof BigDecimal amount) {
        cells.add(amount.toPlainString());
      } else {
        cells.add(Objects.toString(value, ""));
      }
    }
    return cells;
  }

  private static CsvWriter csv(Path file) throws IOException {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
  }
}
