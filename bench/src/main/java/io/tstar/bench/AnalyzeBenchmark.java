package io.tstar.bench;

import static java.util.Objects.requireNonNull;

import io.tstar.cli.Main;
import io.tstar.event.AssetEvent;
import io.tstar.input.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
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
      write(KindWorkload.past(10_000, 100), assets, costs);
      double[] own = new double[RUNS];
      double[] other = new double[RUNS];
      for (int run = 0; run < RUNS; run++) {
        other[run] = seconds(SumCsv.class.getName(), costs);
        own[run] = secondsToAnalyze(assets, costs);
      }
      Arrays.sort(own);
      Arrays.sort(other);
      results.atMost(
          "analyze on 1M rows, against a sum",
          shown(own[RUNS / 2]),
          shown(other[RUNS / 2]),
          own[RUNS / 2] / other[RUNS / 2],
          10);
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

  static double secondsToAnalyze(Path assets, Path costs) throws IOException, InterruptedException {
    return seconds(Main.class.getName(), "analyze", "--format", "json", "--assets", assets, costs);
  }

  /** With the options that the launcher gives a run over files. */
  private static double seconds(Object... arguments) throws IOException, InterruptedException {
    Stream<String> options =
        Stream.of(
            "-XX:FreqInlineSize=50",
            "-XX:InlineSmallCode=500",
            "-XX:C1MaxInlineSize=6",
            "-XX:LoopUnrollLimit=0",
            "-XX:-RangeCheckElimination",
            "-XX:Tier3DelayOn=1000");
    return Jvm.seconds(Stream.concat(options, Arrays.stream(arguments)).toArray());
  }

  static String shown(double seconds) {
    return Words.decimal(seconds, 2) + " s";
  }
}
