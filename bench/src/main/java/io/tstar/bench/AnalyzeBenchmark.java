package io.tstar.bench;

import static java.util.Objects.requireNonNull;

import io.tstar.cli.Main;
import io.tstar.event.AssetEvent;
import io.tstar.input.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * Whole processes, both with the launcher's options, timed in turns: the median of five runs each.
 */
final class AnalyzeBenchmark {
  private static final int RUNS = 5;

  private AnalyzeBenchmark() {}

  static void run(Results results) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("tstar-bench");
    try {
      Path assets = folder.resolve("assets.csv");
      Path costs = folder.resolve("costs.csv");
      Object[] analyze = {
        Main.class.getName(), "analyze", "--format", "json", "--assets", assets, costs
      };
      write(Workload.past(10_000, 100), assets, costs);
      double[] own = new double[RUNS];
      double[] other = new double[RUNS];
      for (int run = 0; run < RUNS; run++) {
        other[run] = seconds(SumCsv.class.getName(), costs);
        own[run] = seconds(analyze);
      }
      Arrays.sort(own);
      Arrays.sort(other);
      results.atMost(
          "analyze on 1M rows, against a sum",
          shown(own[RUNS / 2]),
          shown(other[RUNS / 2]),
          own[RUNS / 2] / other[RUNS / 2],
          5);
      write(Workload.past(50_000, 100), assets, costs);
      results.note(
          "analyze reads 5 million rows of 50,000 assets in "
              + shown(seconds(analyze))
              + ", in a 512 MB heap.");
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  static void write(Workload workload, Path assetFile, Path costFile) throws IOException {
    try (PrintWriter assets = new PrintWriter(Files.newBufferedWriter(assetFile));
        PrintWriter costs = new PrintWriter(Files.newBufferedWriter(costFile))) {
      assets.println("asset,class,in_service,price");
      costs.println("asset,date,amount,category,meter");
      workload.forEach(
          event -> {
            if (event instanceof AssetEvent.Cost e) {
              costs.println(
                  e.asset()
                      + ","
                      + e.date()
                      + ","
                      + e.amount()
                      + ","
                      + e.category()
                      + ","
                      + requireNonNull(e.meter()).longValue());
            } else if (event instanceof AssetEvent.Registered e) {
              assets.println(
                  e.asset() + "," + e.assetClass() + "," + e.inService() + "," + e.price());
            }
          });
    }
  }

  private static double seconds(Object... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Xmx512m",
                "-XX:FreqInlineSize=50",
                "-XX:InlineSmallCode=500",
                "-XX:C1MaxInlineSize=6",
                "-XX:LoopUnrollLimit=0",
                "-XX:-RangeCheckElimination",
                "-XX:Tier3DelayOn=1000",
                "-cp",
                System.getProperty("java.class.path")));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    long start = System.nanoTime();
    int status =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (status != 0) {
      throw new IllegalStateException(arguments[0] + " ended with status " + status + ".");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static String shown(double seconds) {
    return Words.decimal(seconds, 2) + " s";
  }
}
