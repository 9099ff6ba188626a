package io.tstar.cli.input;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.settings.Settings;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/**
 * The flags that settle what a file leaves open, shared by every command that reads files. A value
 * that begins with a file's name and a colon, as in {@code --asset van1.csv:V1}, is for that file.
 */
public final class FileOptions {
  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "How to read a date such as 03/04/2024.")
  private List<String> dateOrder = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "How to read a number such as 1,250.")
  private List<String> decimalMark = new ArrayList<>();

  @Option(
      names = "--map",
      paramLabel = "FIELD=COLUMN",
      description = "The column that holds a field, such as amount=\"Net Cost\". Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--asset",
      paramLabel = "ID",
      description =
          "The asset of every row, for a file with no asset column. This flag and those around it may be given for one file: --asset van1.csv:V1.")
  private List<String> asset = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a file that is not Unicode, such as windows-1250.")
  private List<String> encoding = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The name or number of the sheet to read in a workbook, or all.")
  private List<String> sheet = new ArrayList<>();

  @Option(
      names = "--match",
      paramLabel = "NAME=ID",
      description = "The asset that a file means by a name, such as 7=007. Repeatable.")
  private List<String> matches = new ArrayList<>();

  /** The options for one of the command's files. */
  public ReadOptions toOptions(Path file, List<Path> all, Settings settings, LocalDate today) {
    Map<String, List<String>> given =
        Map.of(
            "date-order",
            dateOrder,
            "decimal-mark",
            decimalMark,
            "map",
            columns,
            "match",
            matches,
            "asset",
            asset,
            "encoding",
            encoding,
            "sheet",
            sheet);
    Map<String, List<String>> meant = new HashMap<>();
    given.forEach((flag, values) -> meant.put(flag, meantFor(file, all, values)));
    return ReadOptions.fromParameters(meant, settings, today);
  }

  /** The values for all files, then those for this one, since a later value wins. */
  private static List<String> meantFor(Path file, List<Path> all, List<String> values) {
    Stream<String> shared =
        values.stream()
            .filter(value -> all.stream().allMatch(each -> after(each, value).isEmpty()));
    return Stream.concat(shared, values.stream().flatMap(value -> after(file, value).stream()))
        .toList();
  }

  /** What follows the file's path or name and a colon, if the value begins so. */
  private static Optional<String> after(Path file, String value) {
    return Stream.of(file + ":", file.getFileName() + ":")
        .filter(value::startsWith)
        .map(prefix -> value.substring(prefix.length()))
        .findFirst();
  }
}
