package io.tstar.monitor;

import io.tstar.alert.Alert;
import io.tstar.input.BadInputException;
import io.tstar.kafka.TopicSetup;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How one monitor runs.
 *
 * @param dataDir where its stores and its identity are kept
 * @param advertised the host:port at which other instances reach it; null for its own address
 * @param environment gives an environment variable's value, or null
 * @param today the fleet's date
 * @param onAlert told of each alert that is committed while it runs
 */
public record MonitorOptions(
    Settings settings,
    Path dataDir,
    String host,
    int port,
    @Nullable String advertised,
    Tuning tuning,
    Function<String, @Nullable String> environment,
    Supplier<LocalDate> today,
    Consumer<Alert> onAlert) {

  /** How the work is named, shared out and bounded. */
  public record Tuning(
      Topics topics, int partitions, int threads, int standbyReplicas, int storeMemoryMegabytes) {
    public static final Tuning DEFAULT =
        new Tuning(Topics.DEFAULT, TopicSetup.DEFAULT_PARTITIONS, 1, 0, 256);

    public Tuning {
      requireWithin("--partitions", partitions, 1, 1_000);
      requireWithin("--threads", threads, 1, 256);
      requireWithin("--standby-replicas", standbyReplicas, 0, 10);
      requireWithin("--store-memory", storeMemoryMegabytes, 32, 1_000_000);
    }

    private static void requireWithin(String flag, int value, int least, int most) {
      if (value < least || value > most) {
        throw new BadInputException(flag + " must be from " + least + " to " + most + ".");
      }
    }
  }

  /** A monitor on loopback, with today's date in UTC and no secrets. */
  public static MonitorOptions local(Settings settings, Path dataDir, int port) {
    return new MonitorOptions(
        settings,
        dataDir,
        "127.0.0.1",
        port,
        null,
        Tuning.DEFAULT,
        name -> null,
        MonitorOptions::todayInUtc,
        alert -> {});
  }

  public static LocalDate todayInUtc() {
    return LocalDate.ofEpochDay(System.currentTimeMillis() / Duration.ofDays(1).toMillis());
  }
}
