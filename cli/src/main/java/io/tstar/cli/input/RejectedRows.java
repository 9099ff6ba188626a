package io.tstar.cli.input;

import io.tstar.cli.terminal.Console;
import io.tstar.input.Json;
import io.tstar.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rows that did not count. The first are reported as they are found, and all are kept. */
public final class RejectedRows implements AutoCloseable {
  private static final int SHOWN = 100;
  private static final int LINE_BITS = 40;

  private final Console console;
  private final List<String> files = new ArrayList<>();
  private final JsonSpool rows = new JsonSpool();

  record Row(String file, long line, String reason) {}

  public RejectedRows(Console console) {
    this.console = console;
  }

  /** Takes note of a file. Its line number added to the result is a row's origin. */
  public long originOf(String file) {
    files.add(file);
    return (files.size() - 1L) << LINE_BITS;
  }

  public void add(long origin, String reason) {
    Row row =
        new Row(files.get((int) (origin >> LINE_BITS)), origin & ((1L << LINE_BITS) - 1), reason);
    if (rows.size() < SHOWN) {
      console.err().println(Words.printable(row.file() + ", line " + row.line() + ": " + reason));
    } else if (rows.size() == SHOWN) {
      console.err().println("More rows were rejected; tstar analyze --format json lists them all.");
    }
    rows.add(Json.bytes(row));
  }

  public int count() {
    return rows.size();
  }

  public Stream<byte[]> json() {
    return rows.json();
  }

  public int exitStatus() {
    return rows.size() == 0 ? Console.DONE : Console.SOME_REJECTED;
  }

  @Override
  public void close() {
    rows.close();
  }
}
