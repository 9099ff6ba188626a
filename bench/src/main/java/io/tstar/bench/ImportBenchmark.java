package io.tstar.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.cli.Main;
import io.tstar.cli.MonitorClient;
import io.tstar.cli.broker.EmbeddedBroker;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.FileUtils;

/** Five million rows into a new monitor, against analyze on the same files. All are processes. */
final class ImportBenchmark {
  private static final int ASSETS = 50_000;

  private ImportBenchmark() {}

  static void run(Results results) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("tstar-bench");
    try {
      Path assets = folder.resolve("assets.csv");
      Path costs = folder.resolve("costs.csv");
      AnalyzeBenchmark.write(KindWorkload.past(ASSETS, 100), assets, costs);
      double analyze = AnalyzeBenchmark.secondsToAnalyze(assets, costs);
      double imported = secondsToImport(folder, assets, costs, results);
      results.atMost(
          "import of 5M rows, against analyze",
          AnalyzeBenchmark.shown(imported),
          AnalyzeBenchmark.shown(analyze),
          imported / analyze,
          5);
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static double secondsToImport(Path folder, Path assets, Path costs, Results results)
      throws IOException, InterruptedException {
    int port = EmbeddedBroker.requireFree(0);
    String url = "http://127.0.0.1:" + port;
    String main = Main.class.getName();
    Process serve =
        Jvm.start(
            main, "serve", "--port", port, "--kafka-port", 0, "--data-dir", folder.resolve("data"));
    try {
      Rig.waitUntil(() -> !serve.isAlive() || isReady(url));
      MonitorClient monitor = MonitorClient.at(url);
      long start = System.nanoTime();
      double sending = Jvm.seconds(main, "import", "--url", url, "--assets", assets, costs);
      while (!isAssessed(monitor.get("/api/v1/fleet"))) {
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      }
      results.note("import read and sent the rows in " + Words.decimal(sending, 0) + " s.");
      return (System.nanoTime() - start) / 1e9;
    } finally {
      serve.destroyForcibly().waitFor();
    }
  }

  private static boolean isReady(String url) {
    try {
      return MonitorClient.at(url).get("/ready").has("status");
    } catch (UnavailableException notYet) {
      return false;
    }
  }

  private static boolean isAssessed(JsonNode fleet) {
    return fleet.path("loading").isNull()
        && fleet.path("assets").asInt() == ASSETS
        && !fleet.path("catchingUp").asBoolean();
  }
}
