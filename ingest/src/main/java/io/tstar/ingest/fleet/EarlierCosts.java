package io.tstar.ingest.fleet;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The named costs of a run's earlier files and sheets. A later cost with the same asset and id
 * replaces one of them, which is right for a correction and a loss otherwise, so the reader says
 * when it happens. Only the first so many are remembered.
 */
public final class EarlierCosts {
  private static final int MOST = 100_000;

  /** Where a cost came from: the number of its file in the run, and of its sheet. */
  public record Origin(int file, int sheet, LocalDate date) {}

  private final Map<Long, Origin> origins = new HashMap<>();
  private int file;
  private int sheet;

  public void beginFile() {
    file++;
  }

  public void beginSheet() {
    sheet++;
  }

  public boolean isOfThisFile(Origin origin) {
    return origin.file == file;
  }

  /** Notes a cost by its key, and gives that of another sheet or file with this key, or null. */
  public @Nullable Origin add(long key, LocalDate date) {
    if (origins.size() >= MOST) {
      return null;
    }
    Origin earlier = origins.putIfAbsent(key, new Origin(file, sheet, date));
    return earlier == null || earlier.sheet == sheet ? null : earlier;
  }
}
