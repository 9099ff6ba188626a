package io.tstar.http;

import io.tstar.fleet.FleetView;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.TopicWriter;
import io.tstar.settings.Settings;
import io.tstar.stream.AssetQueries;
import io.tstar.stream.StreamContext;
import java.time.LocalDate;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * What the routes work with, once the monitor has reached Kafka.
 *
 * @param self the address at which other instances know this one
 * @param whyNotReady gives the reason that the fleet cannot be shown whole, or null
 */
public record Services(
    StreamContext stream,
    FleetView fleet,
    AssetQueries assets,
    HostInfo self,
    TopicWriter writer,
    Supplier<@Nullable String> whyNotReady,
    BooleanSupplier kafkaReachable,
    Supplier<String> metrics) {

  /** The settings in force, which a class-settings event can change at any time. */
  public Settings settings() {
    return stream.rulebook().settings();
  }

  public LocalDate today() {
    return stream.today();
  }

  /** Refuses, with a 503, while the fleet cannot be shown whole. */
  public void requireReady() {
    String why = whyNotReady.get();
    if (why != null) {
      throw new UnavailableException("The monitor is not ready: " + why + ".");
    }
  }

  /** Begins a batch of writes; refuses at once, with a 503, when Kafka is known to be away. */
  public TopicWriter.Batch batch() {
    if (!kafkaReachable.getAsBoolean()) {
      throw new UnavailableException(
          "Kafka does not answer, so nothing was taken; send it again later.");
    }
    return writer.batch();
  }
}
