package io.tstar.ingest;

import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.Preview;
import io.tstar.ingest.report.RowSink;
import java.nio.file.Path;

/**
 * The one reader of fleets' files. The packages below this one are its steps: {@code rows}, {@code
 * tables}, {@code columns}, {@code values} and {@code events}.
 */
public final class FleetFiles {
  private FleetFiles() {}

  /** Reads a file whose events go to a monitor of which nothing is known. */
  public static FileSummary read(
      Path file, String displayName, boolean assetFile, ReadOptions options, RowSink sink) {
    return read(file, displayName, assetFile, options, KnownAssets.unknown(), sink);
  }

  /** Reads a file as {@link FleetFile#read} does. */
  public static FileSummary read(
      Path file,
      String displayName,
      boolean assetFile,
      ReadOptions options,
      KnownAssets known,
      RowSink sink) {
    try (FleetFile open = new FleetFile(file, displayName, assetFile)) {
      return open.read(options, known, sink);
    }
  }

  /**
   * Shows how the file would be read, or what stands in the way. It adds assets to {@code known}.
   */
  public static Preview preview(
      Path file, String displayName, boolean assetFile, ReadOptions options, KnownAssets known) {
    try (FleetFile open = new FleetFile(file, displayName, assetFile)) {
      return new FirstRows().preview(open, displayName, options, known);
    }
  }
}
