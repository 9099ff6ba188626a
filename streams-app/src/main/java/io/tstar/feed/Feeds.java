package io.tstar.feed;

import io.micrometer.core.instrument.MeterRegistry;
import io.tstar.http.Routes;
import io.tstar.http.Services;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.settings.Settings;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The feeds that the settings describe. */
public final class Feeds {
  /** What a running feed may use. */
  public record Wiring(
      Cluster cluster,
      MonitorOptions.Tuning tuning,
      Path stateDir,
      String instanceId,
      Services services,
      MeterRegistry registry) {}

  private Feeds() {}

  /** Checks the settings; nothing is started. */
  public static Feeds configure(Settings settings, Function<String, @Nullable String> environment) {
    settings.feeds().keys().stream()
        .findFirst()
        .ifPresent(
            name -> {
              throw settings.feeds().error(name, "cannot be used: this build has no feeds");
            });
    return new Feeds();
  }

  public Routes routes() {
    return api -> {};
  }

  public AutoCloseable start(Wiring wiring) {
    return () -> {};
  }
}
