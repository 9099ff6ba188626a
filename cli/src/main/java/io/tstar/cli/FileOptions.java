package io.tstar.cli;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open, shared by every command that reads files. */
public final class FileOptions {
  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "How to read a date such as 03/04/2024.")
  private String dateOrder = "";

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "How to read a number such as 1,250.")
  private String decimalMark = "";

  @Option(
      names = "--map",
      paramLabel = "FIELD=COLUMN",
      description = "The column that holds a field, such as amount=\"Net Cost\". Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--asset",
      paramLabel = "ID",
      description = "The asset of every row, for a file with no asset column.")
  private String asset = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a file that is not Unicode, such as windows-1250.")
  private String encoding = "";

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The name or number of the sheet to read in a workbook.")
  private String sheet = "";

  public ReadOptions toOptions(Settings settings, LocalDate today) {
    return ReadOptions.fromParameters(
        Map.of(
            "date-order", List.of(dateOrder),
            "decimal-mark", List.of(decimalMark),
            "map", columns,
            "asset", List.of(asset),
            "encoding", List.of(encoding),
            "sheet", List.of(sheet)),
        settings,
        today);
  }
}
