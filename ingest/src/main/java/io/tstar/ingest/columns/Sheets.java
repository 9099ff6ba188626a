package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.HeaderScore;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Period;
import io.tstar.input.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the sheets of a workbook to read. */
public final class Sheets {
  private static final String ALL = "all";
  private static final Pattern NOT_ACTUAL =
      Pattern.compile(
          "(?i).*(budget|forecast|plan|estimate|quot|cancel|void|copy|backup|\\bold\\b|\\(\\d\\)).*");

  private final ReadOptions options;
  private final KnownAssets known;

  public Sheets(ReadOptions options, KnownAssets known) {
    this.options = options;
    this.known = known;
  }

  /** The likeliest header of each sheet to read: one, or one for each year, vehicle or category. */
  public List<Head> choose(List<Table> sheets, boolean assetFile, Report report)
      throws IOException {
    List<Head> tables = new ArrayList<>();
    List<Head> fitting = new ArrayList<>();
    List<Head> lists = new ArrayList<>();
    Head best = null;
    for (int i = 0; i < sheets.size(); i++) {
      Head head = Head.of(sheets.get(i), new HeaderScore(options));
      boolean listsAssets = AssetLayout.surelyRecognises(new Columns(head, options), known);
      // One workbook may serve as both files of a command, and --sheet then means its costs.
      if (isAskedFor(sheets, i, options.sheet()) && (listsAssets || !assetFile)) {
        return List.of(head);
      }
      best = best == null || head.score() > best.score() ? head : best;
      if (head.headers().size() > 1 && !head.sample().isEmpty()) {
        tables.add(head);
        Columns columns = new Columns(head, options);
        if (listsAssets && head.score() >= 2) {
          lists.add(head);
        } else if (!assetFile
            && CostLayout.isDated(columns)
            && (head.score() >= 2 || CostLayout.hasFigures(columns))) {
          fitting.add(head);
        }
      }
    }
    if (best == null) {
      throw new BadInputException("The workbook has no visible sheet.");
    }
    String asked = options.sheet();
    boolean all = ALL.equalsIgnoreCase(asked);
    if (asked != null && !assetFile && !all) {
      throw new BadInputException(
          "--sheet " + quote(asked) + " is not among the sheets " + names(sheets) + ".");
    }
    if (!all && !fitting.stream().allMatch(this::holdsTotals)) {
      // Totals by month or year beside the bills themselves are a summary of those bills.
      fitting.removeIf(this::holdsTotals);
    }
    if (fitting.size() > 1 && !all && !belongTogether(fitting)) {
      throw new BadInputException(
          "The sheets "
              + names(fitting.stream().map(Head::table).toList())
              + " all hold data; choose one with --sheet NAME, or give --sheet all.");
    }
    List<Head> chosen =
        new ArrayList<>(!fitting.isEmpty() ? fitting : !lists.isEmpty() ? lists : List.of(best));
    if (!fitting.isEmpty()) {
      lists.stream().filter(this::isListOfTheFleet).forEach(chosen::add);
    }
    tables.removeAll(chosen);
    if (!tables.isEmpty()) {
      report.note("Sheets not read: " + names(tables.stream().map(Head::table).toList()) + ".");
    }
    return chosen;
  }

  private boolean isListOfTheFleet(Head list) {
    Columns columns = new Columns(list, options);
    return !NOT_ACTUAL.matcher(list.table().sheet()).matches()
        && columns.hasAnyOf(ASSET)
        && columns.hasAnyOf(Field.IN_SERVICE, Field.SALE_DATE)
        && !PeriodColumns.areIn(columns);
  }

  private boolean holdsTotals(Head head) {
    return CostLayout.holdsTotals(new Columns(head, options));
  }

  /** Whether the names show that each sheet holds other rows, and none is a copy or a budget. */
  private boolean belongTogether(List<Head> heads) {
    return heads.stream()
        .allMatch(
            head -> {
              String name = head.table().sheet().strip();
              boolean ofOneVehicle =
                  new Columns(head, options).best(ASSET).isEmpty() && options.asset() == null;
              return !NOT_ACTUAL.matcher(name).matches()
                  && (ofOneVehicle
                      || Period.find(name, options.today().getYear()) != null
                      || options.settings().categories().knows(name)
                      || head.sample().get(0).contains(name)
                      || !known.candidates(name).isEmpty());
            });
  }

  /** A name comes before a number, since sheets are often called 2024. */
  private static boolean isAskedFor(List<Table> sheets, int index, @Nullable String asked) {
    boolean byName =
        sheets.stream().anyMatch(sheet -> sheet.sheet().strip().equalsIgnoreCase(asked));
    return (byName ? sheets.get(index).sheet().strip() : String.valueOf(index + 1))
        .equalsIgnoreCase(asked);
  }

  private static String names(List<Table> sheets) {
    return sheets.stream().map(sheet -> quote(sheet.sheet())).collect(Collectors.joining(", "));
  }
}
