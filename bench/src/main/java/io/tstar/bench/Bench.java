package io.tstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks named, or all of them. The exit status is 1 if a bar was missed. */
public final class Bench {
  private static final List<String> ON_A_BROKER = List.of("stream", "hard", "history", "assets");
  private static final List<String> ALL =
      Stream.concat(Stream.of("refit", "analyze", "import"), ON_A_BROKER.stream()).toList();

  private Bench() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    List<String> wanted = args.length == 0 ? ALL : List.of(args);
    if (!ALL.containsAll(wanted)) {
      System.err.println("Name any of: " + String.join(", ", ALL) + ".");
      System.exit(2);
    }
    Results results = new Results();
    if (wanted.contains("refit")) {
      RefitBenchmark.run(results);
    }
    if (wanted.contains("analyze")) {
      AnalyzeBenchmark.run(results);
    }
    if (wanted.contains("import")) {
      ImportBenchmark.run(results);
    }
    if (!Collections.disjoint(wanted, ON_A_BROKER)) {
      try (Rig rig = new Rig()) {
        StreamBenchmarks benchmarks = new StreamBenchmarks(rig, results);
        if (wanted.contains("stream")) {
          benchmarks.throughputAndLatency("kind", KindWorkload.past(100_000, 30), 0.6);
        }
        if (wanted.contains("hard")) {
          // Two months into a quarter, so that the whole fleet closes it while delays are timed.
          benchmarks.throughputAndLatency("hard", new HardWorkload(30_000, 20), 0.45);
        }
        if (wanted.contains("history")) {
          benchmarks.history();
        }
        if (wanted.contains("assets")) {
          benchmarks.assets();
        }
      }
    }
    System.exit(results.print(new PrintWriter(System.out, true, UTF_8)) ? 0 : 1);
  }
}
