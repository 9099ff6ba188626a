package io.tstar.ingest.report;

import io.tstar.event.Event;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.math.BigDecimal;
import java.time.LocalDate;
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
  private final StringJoiner skippedLines = new StringJoiner(", ");
  private long skipped;
  private long taken;
  private long rejected;
  private BigDecimal total = BigDecimal.ZERO;
  private @Nullable LocalDate firstDate;
  private @Nullable LocalDate lastDate;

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

  public void column(String field, String header) {
    columns.put(field, header);
  }

  public void convention(String convention) {
    conventions.add(convention);
  }

  public void note(String note) {
    notes.add(note);
  }

  public @Nullable String idOfUnnamedRows() {
    return sink.idOfUnnamedRows();
  }

  public void progress(double fraction) {
    sink.progress(fraction);
  }

  public void send(Event event, long line) {
    try {
      sink.event(event, line);
    } catch (BadInputException e) {
      throw new SinkFailure(e);
    }
  }

  public void take(@Nullable LocalDate date, @Nullable BigDecimal amount) {
    taken++;
    total = amount == null ? total : total.add(amount);
    if (date != null) {
      firstDate = firstDate == null || date.isBefore(firstDate) ? date : firstDate;
      lastDate = lastDate == null || date.isAfter(lastDate) ? date : lastDate;
    }
  }

  public void reject(long line, String reason) {
    rejected++;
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
    if (skipped++ < MOST_LINES_NAMED) {
      skippedLines.add(Long.toString(line));
    }
  }

  /** Whether the amount is the sum of the several rows taken so far. */
  public boolean isTotal(BigDecimal amount) {
    return taken > 1 && amount.compareTo(total) == 0;
  }

  public FileSummary summary(String format, @Nullable String encoding, String content) {
    if (skipped > 0) {
      note(
          "Passed over "
              + Words.count(skipped, "row")
              + " of totals, headings or remarks: line "
              + skippedLines
              + (skipped > MOST_LINES_NAMED ? " and others." : "."));
    }
    sink.progress(1);
    return new FileSummary(
        file,
        format,
        encoding,
        content,
        Collections.unmodifiableMap(columns),
        List.copyOf(conventions),
        taken,
        rejected,
        total,
        firstDate,
        lastDate,
        List.copyOf(notes));
  }
}
