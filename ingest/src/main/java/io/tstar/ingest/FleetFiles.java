package io.tstar.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.MeterUnit;
import io.tstar.input.SmallFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one reader of fleets' files. */
public final class FleetFiles {
  private FleetFiles() {}

  /**
   * Sends the file's events and rejected rows to the sink. A file that cannot be settled throws a
   * {@link BadInputException} before anything reaches the sink.
   *
   * @param assetFile whether the user said that it lists assets; if not, its columns tell
   */
  public static FileSummary read(
      Path file, String displayName, boolean assetFile, ReadOptions options, RowSink sink) {
    String text = SmallFiles.readText(file);
    Map<Long, Supplier<Event>> rows = new LinkedHashMap<>();
    boolean json = text.startsWith("{");
    if (json) {
      text.lines()
          .forEach(l -> rows.put(rows.size() + 1L, () -> EventReader.read(l.getBytes(UTF_8))));
    } else {
      for (NamedCsvRecord row :
          CsvReader.builder().ofNamedCsvRecord(text.replace("\\\"", "\"\""))) {
        rows.put(row.getStartingLineNumber(), () -> event(row));
      }
    }
    long taken = 0;
    BigDecimal total = BigDecimal.ZERO;
    for (Map.Entry<Long, Supplier<Event>> row : rows.entrySet()) {
      Event event;
      try {
        event = row.getValue().get();
        event.requireNotFuture(options.today());
      } catch (IllegalArgumentException | DateTimeException e) {
        sink.rejected(row.getKey(), String.valueOf(e.getMessage()));
        continue;
      }
      taken++;
      total = event instanceof Cost cost ? total.add(cost.amount()) : total;
      sink.event(event, row.getKey());
    }
    return new FileSummary(
        displayName,
        json ? "JSON Lines" : "CSV",
        null,
        "events",
        Map.of(),
        List.of(),
        taken,
        rows.size() - taken,
        total,
        null,
        null,
        List.of());
  }

  private static Event event(NamedCsvRecord row) {
    String asset = String.valueOf(cell(row, "asset"));
    String price = cell(row, "price");
    if (price != null) {
      String unit = cell(row, "meter_unit");
      String start = cell(row, "start_meter");
      return new Registered(
          asset,
          LocalDate.parse(String.valueOf(cell(row, "in_service"))),
          new BigDecimal(price),
          cell(row, "class"),
          cell(row, "name"),
          null,
          unit == null ? null : MeterUnit.of(unit),
          start == null ? null : Double.valueOf(start),
          null,
          null,
          null);
    }
    String meter = cell(row, "meter");
    return new Cost(
        asset,
        requireNonNullElse(cell(row, "id"), "row" + row.getStartingLineNumber()),
        LocalDate.parse(String.valueOf(cell(row, ".*date"))),
        new BigDecimal(String.valueOf(cell(row, "amount|cost"))),
        cell(row, "category"),
        meter == null ? null : Double.valueOf(meter),
        null,
        0);
  }

  private static @Nullable String cell(NamedCsvRecord row, String name) {
    for (int i = 0; i < row.getFieldCount(); i++) {
      if (row.getHeader().get(i).toLowerCase(Locale.ROOT).matches(name)) {
        return row.getField(i).isBlank() ? null : row.getField(i);
      }
    }
    return null;
  }
}
