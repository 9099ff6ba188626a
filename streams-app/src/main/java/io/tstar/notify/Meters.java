package io.tstar.notify;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** One receiver's metrics. */
record Meters(
    Counter delivered,
    Counter failed,
    Counter abandoned,
    Counter unreadable,
    AtomicInteger pending,
    AtomicInteger refused) {

  static Meters register(MeterRegistry registry, String receiver) {
    AtomicInteger pending = new AtomicInteger();
    Gauge.builder("tstar.notifications.pending", pending::get)
        .description("Alerts that are held or waiting for a retry")
        .tag("receiver", receiver)
        .register(registry);
    AtomicInteger refused = new AtomicInteger();
    Gauge.builder("tstar.notifications.refused", refused::get)
        .description("Alerts that the receiver has refused, and that are set aside")
        .tag("receiver", receiver)
        .register(registry);
    Function<String, Counter> counter =
        outcome ->
            Counter.builder("tstar.notifications")
                .description(
                    "Messages delivered, tries that failed, alerts given up, and records that held no alert")
                .tags("receiver", receiver, "outcome", outcome)
                .register(registry);
    return new Meters(
        counter.apply("delivered"),
        counter.apply("failed"),
        counter.apply("abandoned"),
        counter.apply("unreadable"),
        pending,
        refused);
  }
}
