package io.tstar.bench;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.tstar.monitor.Monitor;
import io.tstar.monitor.MonitorOptions;
import io.tstar.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.FileUtils;

/** The whole monitor under its default settings: the topology, the fleet's view and the API. */
final class MonitorRun implements AutoCloseable {
  private static final long QUIET_NANOS = Duration.ofSeconds(5).toNanos();

  final Monitor monitor;
  final AtomicReference<LocalDate> today = new AtomicReference<>();

  private final Path folder;

  /**
   * Events a second, from the first one read.
   *
   * @param booked until the last is booked
   * @param working until every asset's final assessment is published, but without the quiet time in
   *     which the monitor only waits for more history
   * @param published the same with that wait
   */
  record Rates(double booked, double working, double published) {}

  MonitorRun(Rig rig, LocalDate firstDay) {
    today.set(firstDay);
    MonitorOptions.Tuning tuning = rig.nextTuning();
    folder = rig.folderOf(tuning);
    monitor =
        new Monitor(
            new MonitorOptions(
                Settings.defaults(),
                folder,
                "127.0.0.1",
                0,
                null,
                tuning,
                name -> null,
                () -> requireNonNull(today.get()),
                alert -> {}));
    monitor.start(rig.cluster);
  }

  Rates rates(long events) {
    long start = Rig.waitUntil(() -> count("tstar.records") > 0);
    long booked = Rig.waitUntil(() -> count("tstar.events") >= events);
    Gauge loading = monitor.registry().get("tstar.gate.partitions").tag("state", "LOADING").gauge();
    long waited = Rig.waitUntil(() -> loading.value() == 0) - booked;
    long whole = awaitQuiet() - start;
    return new Rates(
        events * 1e9 / (booked - start), events * 1e9 / (whole - waited), events * 1e9 / whole);
  }

  /** Waits until nothing more is published, and gives the time of the last publication. */
  long awaitQuiet() {
    long[] last = {count("tstar.assessments"), System.nanoTime()};
    Rig.waitUntil(
        () -> {
          if (count("tstar.assessments") != last[0]) {
            last[0] = count("tstar.assessments");
            last[1] = System.nanoTime();
          }
          return System.nanoTime() - last[1] > QUIET_NANOS
              && monitor.registry().get("tstar.assessments.pending").gauge().value() == 0;
        });
    return last[1];
  }

  long count(String counter) {
    return (long) monitor.registry().get(counter).counter().count();
  }

  /** Stops the monitor, and gives the size of its stores on disk. */
  long closeAndMeasure() {
    close();
    return FileUtils.sizeOfDirectory(folder.toFile());
  }

  @Override
  public void close() {
    monitor.close();
  }
}
