package io.tstar.ingest.report;

import static io.tstar.input.BadInputException.quote;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Event;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Passes one file's results to the sink, and keeps the account that becomes its summary. */
public final class Report {
  private static final int MOST_LINES_NAMED = 5;

  private final String file;
  private final RowSink sink;
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Set<String> conventions = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> ignored = new LinkedHashMap<>();
  private final Map<String, Lines> remarks = new LinkedHashMap<>();
  private final List<Preview.Column> meanings = new ArrayList<>();
  private @Nullable List<Runnable> held;
  private String sheet = "";
  private boolean counting = true;
  private long taken;
  private long rejected;
  private @Nullable BigDecimal costs;
  private BigDecimal prices = BigDecimal.ZERO;
  private @Nullable LocalDate firstDate;
  private @Nullable LocalDate lastDate;

  /** The rows that share a remark: how many, and where the first few are. */
  private static final class Lines {
    final StringJoiner first = new StringJoiner(", ");
    long count;
  }

  /** Carries what the sink threw past the handlers that would blame it on a row or the file. */
  public static final class SinkFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    public final BadInputException failure;

    SinkFailure(BadInputException failure) {
      super(failure);
      this.failure = failure;
    }
  }

  public Report(String file, RowSink sink) {
    this.file = file;
    this.sink = sink;
  }

  /** A report that nobody reads, for a step that is only tried. */
  public static Report unheard() {
    return new Report(
        "",
        new RowSink() {
          @Override
          public void event(Event event, long line) {}

          @Override
          public void rejected(long line, String reason) {}
        });
  }

  /** Runs the step for a row that is in the account already, so that only its events are new. */
  public void again(Runnable step) {
    counting = false;
    try {
      step.run();
    } catch (BadInputException rejectedBefore) {
      // The row was rejected, with this reason, when it was first read.
    } finally {
      counting = true;
    }
  }

  public boolean mayMeetEarlierImports() {
    return sink.mayMeetEarlierImports();
  }

  /** Sends the several events of one row, and adds its costs to the total. */
  public void sendAndAdd(List<Event> events, long line) {
    for (Event event : events) {
      send(event, line);
      if (event instanceof Cost cost) {
        add(cost.from(), null);
        add(cost.date(), cost.amount());
      }
    }
  }

  public void column(String field, String header) {
    // The tables of one file may each have their own name for a field.
    columns.merge(
        field, header, (a, b) -> List.of(a.split(" \\| ", -1)).contains(b) ? a : a + " | " + b);
  }

  public void ignored(String header, String why) {
    ignored.putIfAbsent(header, why);
  }

  /** Records a table's columns for the preview, which shows the first table or one that failed. */
  public void meanings(List<Preview.Column> table, boolean failed) {
    if (failed || meanings.isEmpty()) {
      meanings.clear();
      meanings.addAll(table);
    }
  }

  public List<Preview.Column> meanings() {
    return List.copyOf(meanings);
  }

  /** Names the sheet beside each line from now on, for a workbook of which several are read. */
  public void inSheet(String name) {
    sheet = name;
  }

  /** Keeps events and rejections back, since a later table may yet make the file unusable. */
  public void hold() {
    held = new ArrayList<>();
  }

  public void release() {
    List<Runnable> waiting = held == null ? List.of() : held;
    held = null;
    waiting.forEach(Runnable::run);
  }

  public void convention(String convention) {
    conventions.add(convention);
  }

  public void note(String note) {
    notes.add(note);
  }

  public void progress(double fraction) {
    sink.progress(fraction);
  }

  public void send(Event event, long line) {
    if (held != null) {
      held.add(() -> send(event, line));
      return;
    }
    try {
      sink.event(event, line);
    } catch (BadInputException e) {
      throw new SinkFailure(e);
    }
  }

  /** Passes on a {@code class-settings} event, or rejects its line. */
  public void classSettings(ClassSettingsChange change, LocalDate today, long line) {
    try {
      change.requireNotFuture(today);
      sink.classSettings(change);
      take(null, null);
    } catch (BadInputException e) {
      reject(line, e);
    }
  }

  public void take(@Nullable LocalDate date, @Nullable BigDecimal amount) {
    if (counting) {
      taken++;
      add(date, amount);
    }
  }

  /** Takes a row of a list. Its price is in the summary's total only if the file has no costs. */
  public void takeAsset(@Nullable LocalDate date, @Nullable BigDecimal price) {
    take(date, null);
    prices = price == null ? prices : prices.add(price);
  }

  private void add(@Nullable LocalDate date, @Nullable BigDecimal amount) {
    if (amount != null) {
      costs = costs == null ? amount : costs.add(amount);
    }
    if (date != null) {
      firstDate = firstDate == null || date.isBefore(firstDate) ? date : firstDate;
      lastDate = lastDate == null || date.isAfter(lastDate) ? date : lastDate;
    }
  }

  public void reject(long line, String reason) {
    rejected++;
    tell(line, sheet.isEmpty() ? reason : "In sheet " + quote(sheet) + ": " + reason);
  }

  private void tell(long line, String reason) {
    if (held != null) {
      held.add(() -> tell(line, reason));
      return;
    }
    try {
      sink.rejected(line, reason);
    } catch (BadInputException e) {
      throw new SinkFailure(e);
    }
  }

  public void reject(long line, BadInputException refusal) {
    reject(line, String.valueOf(refusal.getMessage()));
  }

  public void skip(long line) {
    remark("Passed over {} of totals, headings or remarks", line);
  }

  /** Counts a row towards one note. In {@code what}, {} stands for "3 rows". */
  public void remark(String what, long line) {
    Lines lines = remarks.computeIfAbsent(what, unused -> new Lines());
    if (counting && lines.count++ < MOST_LINES_NAMED) {
      lines.first.add(sheet.isEmpty() ? Long.toString(line) : line + " of " + quote(sheet));
    }
  }

  /** Whether the amount is the sum of the prices of the several rows taken so far. */
  public boolean isTotalOfPrices(BigDecimal amount) {
    return taken > 1 && amount.compareTo(prices) == 0;
  }

  public FileSummary summary(String format, @Nullable String encoding, String content) {
    remarks.forEach(
        (what, lines) ->
            note(
                what.replace("{}", Words.count(lines.count, "row"))
                    + ": line "
                    + lines.first
                    + (lines.count > MOST_LINES_NAMED ? " and others." : ".")));
    sink.progress(1);
    return new FileSummary(
        file,
        format,
        encoding,
        content,
        Collections.unmodifiableMap(columns),
        Collections.unmodifiableMap(ignored),
        List.copyOf(conventions),
        taken,
        rejected,
        costs == null ? prices : costs,
        firstDate,
        lastDate,
        List.copyOf(notes));
  }
}
