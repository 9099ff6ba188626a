package io.tstar.ingest.events;

import io.tstar.ingest.columns.AssetLayout;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.HeaderScore;
import io.tstar.ingest.tables.Sections;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the tables of one file: its lists of assets first, then its costs and readings. */
public final class TableFiles {
  private static final Pattern TITLE_OF_NO_COSTS =
      Pattern.compile(
          "(?i)\\W*(incomes?|revenues?|einnahmen?|ingresos?|revenus?|recettes?|receitas?|reminders?|erinnerungen|recordatorios?|rappels?|trips?|trip ?log|routes?|fahrten)\\W*");

  /** One sheet, with its tables sorted by what they hold. */
  private record Sheet(Sections sections, List<Head> lists, List<Head> costs) {}

  private final Run run;
  private final Report report;
  private final Set<String> contents = new LinkedHashSet<>();

  private TableFiles(Run run) {
    this.run = run;
    report = run.report();
  }

  /** Reads the sheets that have these likeliest headers, and says what they held. */
  public static String read(List<Head> likeliest, boolean assetFile, Run run) throws IOException {
    return new TableFiles(run).read(likeliest, assetFile);
  }

  private String read(List<Head> likeliest, boolean assetFile) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    for (Head head : likeliest) {
      sheets.add(sort(Sections.around(head, new HeaderScore(run.options())), assetFile));
    }
    // Costs are joined to the lists, yet no event may be sent until every question is settled.
    if (sheets.stream().mapToInt(sheet -> sheet.lists.size() + sheet.costs.size()).sum() > 1) {
      report.hold();
    }
    for (Sheet sheet : sheets) {
      for (Head list : sheet.lists) {
        readList(sheet.sections, list);
      }
    }
    Map<Sections, CostSheet> costs = new LinkedHashMap<>();
    for (Sheet sheet : sheets) {
      if (!sheet.costs.isEmpty()) {
        CostSheet surveyed = new CostSheet(sheet.sections, sheet.costs, run);
        surveyed.survey();
        costs.put(sheet.sections, surveyed);
      }
    }
    report.release();
    for (Map.Entry<Sections, CostSheet> entry : costs.entrySet()) {
      enter(entry.getKey());
      contents.addAll(entry.getValue().read());
    }
    return String.join(" and ", contents);
  }

  private void enter(Sections sections) {
    report.inSheet(run.severalSheets() ? sections.table().sheet() : "");
  }

  private Sheet sort(Sections sections, boolean assetFile) {
    List<Head> heads = sections.heads();
    if (heads.isEmpty()) {
      throw new BadInputException("The file is empty, or has no header near its top.");
    }
    if (!heads.get(0).titles().isEmpty()) {
      report.convention(Words.count(heads.get(0).titles().size(), "row") + " above the header");
    }
    Sheet sheet = new Sheet(sections, new ArrayList<>(), new ArrayList<>());
    for (Head head : heads) {
      Columns columns = new Columns(head, run.options());
      if (heads.size() == 1) {
        (assetFile
                    || columns.describingIfAsked(
                        report, () -> AssetLayout.recognises(columns, run.known()))
                ? sheet.lists
                : sheet.costs)
            .add(head);
      } else if (!head.sample().isEmpty() && !isTitledAsNoCosts(head)) {
        if (AssetLayout.recognises(columns, run.known())
            && columns.hasAnyOf(Field.IN_SERVICE, Field.PRICE, Field.SALE_DATE)) {
          sheet.lists.add(head);
        } else if (!assetFile && CostLayout.isDated(columns) && CostLayout.hasFigures(columns)) {
          sheet.costs.add(head);
        }
      }
    }
    if (!sheet.costs.stream().allMatch(this::holdsTotals)) {
      // Totals by month or year beside the bills themselves are a summary of those bills.
      sheet.costs.removeIf(this::holdsTotals);
    }
    if (sheet.lists.isEmpty() && sheet.costs.isEmpty()) {
      // Reading the likeliest table raises the question that the user can answer.
      (assetFile ? sheet.lists : sheet.costs)
          .add(Collections.max(heads, Comparator.comparingInt(Head::score)));
    }
    for (Head head : heads) {
      if (!sheet.lists.contains(head) && !sheet.costs.contains(head) && !head.sample().isEmpty()) {
        report.note(
            "Did not read the table at line "
                + head.line()
                + ", with the columns "
                + head.listed()
                + ".");
      }
    }
    return sheet;
  }

  private static boolean isTitledAsNoCosts(Head head) {
    return !head.titles().isEmpty()
        && TITLE_OF_NO_COSTS.matcher(head.titles().get(head.titles().size() - 1)).matches();
  }

  private boolean holdsTotals(Head head) {
    return CostLayout.holdsTotals(new Columns(head, run.options()));
  }

  private void readList(Sections sections, Head head) throws IOException {
    enter(sections);
    run.known().earlierCosts().beginSheet();
    Columns columns = new Columns(head, run.options());
    AssetTable table =
        new AssetTable(
            columns.describing(report, () -> new AssetLayout(columns, run.known())), run);
    int number = sections.heads().indexOf(head);
    long rows =
        sections.visit(only(number, table::survey), done -> Tally.requireRoom(2 * done, done));
    table.settle();
    sections.visit(only(number, table::read), done -> report.progress((double) done / rows));
    contents.add(table.finish());
  }

  private static Sections.Visitor only(int wanted, Consumer<Row> handler) {
    return (number, row) -> {
      if (number == wanted) {
        handler.accept(row);
      }
    };
  }
}
