package io.tstar.ingest.events;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.firstrelease.FirstReleaseReading;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Sections;
import io.tstar.ingest.vocabulary.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The tables of costs and readings in one sheet, which share their ids, invoices and totals. */
final class CostSheet {
  private static final double SURVEY_SHARE = 0.3;

  private final Sections sections;
  private final Run run;
  private final Report report;
  private final HeadingMeanings headings;
  private final Invoices invoices;
  private final CostIds ids;
  private final OwnTotals totals;

  /** By the number of the table; null for one that holds something else. */
  private final @Nullable CostTable[] tables;

  private long rows;

  /** Finds the columns of these tables of the sheet, or asks about them. */
  CostSheet(Sections sections, List<Head> heads, Run run) {
    this.sections = sections;
    this.run = run;
    report = run.report();
    headings = new HeadingMeanings(run.known(), run.options());
    List<CostLayout> layouts = heads.stream().map(this::layoutOf).toList();
    boolean categorised = layouts.stream().anyMatch(layout -> layout.columns().has(Field.CATEGORY));
    invoices = new Invoices(run.options().settings(), categorised, report);
    ids = new CostIds(run, invoices);
    totals = new OwnTotals(report);
    tables = new CostTable[sections.heads().size()];
    for (CostLayout layout : layouts) {
      tables[sections.heads().indexOf(layout.columns().head())] =
          new CostTable(layout, headings, invoices, ids, totals, run);
    }
  }

  private CostLayout layoutOf(Head head) {
    Columns columns = new Columns(head, run.options());
    if (sections.heads().size() > 1 || run.severalSheets()) {
      columns.unmapAbsent();
    }
    // A title above the first table may name the vehicle of them all.
    boolean named =
        run.options().asset() != null
            || headings.namesAVehicle(head, run.severalSheets())
            || headings.namesAVehicle(sections.heads().get(0), run.severalSheets());
    return columns.describing(report, () -> new CostLayout(columns, run.known(), named));
  }

  private List<CostTable> tables() {
    return Arrays.stream(tables).filter(Objects::nonNull).toList();
  }

  /** Reads the sheet through once, and raises whatever question is left. */
  void survey() throws IOException {
    rows =
        visit(
            (table, row) -> {
              if (table != null) {
                table.survey(row);
              }
            },
            done -> {
              Tally.requireRoom(done, done);
              report.progress(SURVEY_SHARE * run.source().fraction());
            });
    tables().forEach(CostTable::settle);
    if (report.mayMeetEarlierImports()) {
      compareWithFirstRelease();
    }
  }

  private void compareWithFirstRelease() throws IOException {
    CostTable first = tables().get(0);
    List<FirstReleaseReading> readings =
        FirstReleaseReading.of(sections.table(), run.options(), first.layout().formula().columns());
    if (tables.length == 1
        && !first.reinterprets()
        && readings.stream().allMatch(reading -> reading.agreesWith(first.layout()))) {
      return;
    }
    List<FirstReleaseReading> settled = new ArrayList<>();
    for (FirstReleaseReading reading : readings) {
      if (reading.settle()) {
        settled.add(reading);
      }
    }
    ids.compareWith(settled);
  }

  /** Sends the events, and says what the tables held. */
  List<String> read() throws IOException {
    run.known().earlierCosts().beginSheet();
    int passes = invoices.passes();
    for (int pass = 0; pass < passes; pass++) {
      double before = pass;
      visit(
          pass == 0 ? this::read : CostSheet::readAgain,
          done ->
              report.progress(
                  SURVEY_SHARE + (1 - SURVEY_SHARE) * (before + (double) done / rows) / passes));
      invoices.endPass();
    }
    totals.describe();
    headings.describeIn(report);
    return tables().stream().map(CostTable::finish).toList();
  }

  private void read(@Nullable CostTable table, Row row) {
    ids.beginRow(row);
    if (table != null) {
      table.read(row);
    }
    ids.endRow(row.line());
  }

  private static void readAgain(@Nullable CostTable table, Row row) {
    if (table != null) {
      table.readAgain(row);
    }
  }

  private interface RowHandler {
    void handle(@Nullable CostTable table, Row row);
  }

  private long visit(RowHandler handler, LongConsumer progress) throws IOException {
    headings.beginSheet(sections.table().sheet(), run.severalSheets());
    return sections.visit(
        new Sections.Visitor() {
          @Override
          public void begin(int number, List<String> titles) {
            headings.beginTable(titles);
            totals.beginGroup();
            CostTable table = tables[number];
            if (table != null && !titles.isEmpty()) {
              table.begin();
            }
          }

          @Override
          public void row(int number, Row row) {
            handler.handle(tables[number], row);
          }
        },
        progress);
  }
}
