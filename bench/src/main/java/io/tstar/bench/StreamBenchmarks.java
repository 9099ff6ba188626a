package io.tstar.bench;

import static io.tstar.bench.Results.perSecond;
import static io.tstar.input.Words.decimal;
import static java.util.stream.Collectors.joining;

import io.tstar.cli.MonitorClient;
import io.tstar.input.Words;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The benchmarks that need a broker. */
final class StreamBenchmarks {
  private final Rig rig;
  private final Results results;

  /** Runs both topologies once, so that neither is measured while it is being compiled. */
  StreamBenchmarks(Rig rig, Results results) {
    this.rig = rig;
    this.results = results;
    Workload workload = KindWorkload.past(25_000, 20);
    rig.load(workload);
    try (BareRun bare = new BareRun(rig)) {
      bare.rate(workload.events());
    }
    try (MonitorRun run = new MonitorRun(rig, workload.todayAt(workload.events()))) {
      double load = run.rates(workload.events()).published() / 4;
      Latency.measure(
          rig,
          workload,
          workload.events(),
          load,
          Topics.DEFAULT.alerts(),
          Latency::causedAt,
          run.today::set);
    }
  }

  void throughputAndLatency(String name, Workload workload, double bar) {
    rig.load(workload);
    MonitorRun.Rates rates;
    DescriptiveStatistics own;
    try (MonitorRun run = new MonitorRun(rig, workload.todayAt(workload.events()))) {
      rates = run.rates(workload.events());
      results.note(
          "Of the "
              + name
              + " workload's "
              + Words.count(workload.events(), "event")
              + ", "
              + perSecond(rates.booked())
              + " were booked, and "
              + perSecond(rates.working())
              + " booked and assessed; the table's rate also has the quiet time before the "
              + Words.count(run.count("tstar.assessments"), "assessment")
              + ".");
      own =
          Latency.measure(
              rig,
              workload,
              workload.events(),
              rates.working() / 2,
              Topics.DEFAULT.alerts(),
              Latency::causedAt,
              run.today::set);
    }
    double load = rates.working() / 2;
    try (BareRun bare = new BareRun(rig)) {
      double bareRate = bare.rate(workload.events());
      results.atLeast(
          "Events/s, " + name + " workload",
          perSecond(rates.published()),
          perSecond(bareRate),
          rates.published() / bareRate,
          bar);
      results.note(
          "Without the quiet time the ratio is " + decimal(rates.working() / bareRate, 2) + "x.");
      long sent = workload.events() + Latency.eventsSent(load);
      bare.awaitSummed(sent);
      DescriptiveStatistics other =
          Latency.measure(
              rig, workload, sent, load, bare.output, ConsumerRecord::timestamp, day -> {});
      results.atMost(
          "Event to alert, p99, " + name + " workload",
          millis(own, 99),
          millis(other, 99),
          own.getPercentile(99) / other.getPercentile(99),
          2);
      results.note(
          "At "
              + perSecond(load)
              + " the median of "
              + Words.count(own.getN(), "alert")
              + " was "
              + millis(own, 50)
              + ", against "
              + millis(other, 50)
              + ".");
    }
  }

  void history() {
    Growth growth =
        grow("history", KindWorkload.past(40_000, 12), KindWorkload.past(40_000, 120), run -> {});
    Measured brief = growth.small;
    Measured tenfold = growth.tenfold;
    double perEvent =
        (double) (tenfold.storeBytes - brief.storeBytes) / (tenfold.events - brief.events);
    results.note(
        "The stores grew by "
            + decimal(perEvent, 0)
            + " bytes an event; the events topic holds "
            + decimal((double) tenfold.topicBytes / tenfold.events, 0)
            + " bytes an event.");
  }

  /** The history ends on the fleet's date, so that the daily tick has every asset to move. */
  void assets() {
    LocalDate start = LocalDate.of(2017, 1, 1);
    Workload million = new KindWorkload(1_000_000, 6, start);
    Measured tenfold =
        grow(
                "assets",
                new KindWorkload(100_000, 6, start),
                million,
                run -> underTickAndQueries(run, million))
            .tenfold;
    results.note(
        "A million assets of 7 events each take "
            + decimal(tenfold.storeBytes / 1e6, 0)
            + " bytes an asset in the stores.");
  }

  private record Measured(double rate, long events, long storeBytes, long topicBytes) {}

  private record Growth(Measured small, Measured tenfold) {}

  /**
   * The small workload ends in seconds, and a shared machine's speed drifts, so it runs twice
   * before the large one and twice after. Its rate is all four runs' events over all their time.
   */
  private Growth grow(
      String what, Workload small, Workload large, Consumer<MonitorRun> afterLarge) {
    Supplier<Measured> smallRun = () -> measure(small, run -> {});
    List<Measured> smallRuns = new ArrayList<>(List.of(smallRun.get(), smallRun.get()));
    Measured tenfold = measure(large, afterLarge);
    smallRuns.addAll(List.of(smallRun.get(), smallRun.get()));
    double rate = smallRuns.size() / smallRuns.stream().mapToDouble(run -> 1 / run.rate).sum();
    results.atLeast(
        "Events/s, 10x the " + what,
        perSecond(tenfold.rate),
        perSecond(rate),
        tenfold.rate / rate,
        0.7);
    results.note(
        "With a tenth of the "
            + what
            + ", the runs gave "
            + smallRuns.stream().map(run -> perSecond(run.rate)).collect(joining(", "))
            + ".");
    return new Growth(smallRuns.get(0), tenfold);
  }

  private Measured measure(Workload workload, Consumer<MonitorRun> afterwards) {
    rig.load(workload);
    long topicBytes = rig.topicBytes(Pattern.quote(Topics.DEFAULT.events()));
    try (MonitorRun run = new MonitorRun(rig, workload.todayAt(workload.events()))) {
      double rate = run.rates(workload.events()).working();
      afterwards.accept(run);
      return new Measured(rate, workload.events(), run.closeAndMeasure(), topicBytes);
    }
  }

  private void underTickAndQueries(MonitorRun run, Workload workload) {
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    results.note(
        "With a million assets the live heap, the broker's included, is "
            + (heap >> 20)
            + " MB of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + residentMemory()
            + ".");
    double rate = 1_000;
    DescriptiveStatistics calm =
        Latency.measure(
            rig,
            workload,
            workload.events(),
            rate,
            Topics.DEFAULT.assessments(),
            Latency::causedAt,
            day -> {});
    long tickStart = System.nanoTime();
    run.today.updateAndGet(day -> day.plusDays(1));
    AtomicBoolean wanted = new AtomicBoolean(true);
    CompletableFuture<DescriptiveStatistics> queries =
        CompletableFuture.supplyAsync(
            () -> worklistQueries(run, wanted), work -> new Thread(work, "queries").start());
    DescriptiveStatistics ticking =
        Latency.measure(
            rig,
            workload,
            workload.events() + Latency.eventsSent(rate),
            rate,
            Topics.DEFAULT.assessments(),
            Latency::causedAt,
            day -> {});
    wanted.set(false);
    results.note(
        "At 1,000 events/s, event to assessment has a p99 of "
            + millis(calm, 99)
            + ", and of "
            + millis(ticking, 99)
            + " during the daily tick with a worklist query every two seconds. The query's median is "
            + millis(queries.join(), 50)
            + "; the tick takes "
            + decimal((run.awaitQuiet() - tickStart) / 1e9, 0)
            + " s.");
  }

  private static DescriptiveStatistics worklistQueries(MonitorRun run, AtomicBoolean wanted) {
    MonitorClient client = MonitorClient.at(run.monitor.address().toString());
    DescriptiveStatistics times = new DescriptiveStatistics();
    while (wanted.get()) {
      long start = System.nanoTime();
      client.get("/api/v1/assets?sort=worklist&limit=50");
      times.addValue((System.nanoTime() - start) / 1e6);
      Rig.waitUntil(() -> System.nanoTime() - start > 2e9);
    }
    return times;
  }

  private static String residentMemory() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
      return lines
          .filter(line -> line.startsWith("VmHWM"))
          .findFirst()
          .map(
              line ->
                  ", and the process has peaked at "
                      + (Long.parseLong(line.replaceAll("\\D", "")) >> 10)
                      + " MB resident")
          .orElse("");
    } catch (IOException notLinux) {
      return "";
    }
  }

  private static String millis(DescriptiveStatistics delays, int percentile) {
    return decimal(delays.getPercentile(percentile), 0) + " ms";
  }
}
