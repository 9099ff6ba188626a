package io.tstar.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.input.UnavailableException;
import java.util.Map;

/** What an orchestrator and Prometheus ask. */
final class HealthRoutes implements Routes {
  @Override
  public void addTo(Api api) {
    api.probe("/health", request -> Replies.json(request, Map.of("status", "UP")));
    api.probe(
        "/ready",
        request -> {
          api.services().requireReady();
          if (!api.services().kafkaReachable().getAsBoolean()) {
            throw new UnavailableException("The monitor is not ready: Kafka does not answer.");
          }
          Replies.json(request, Map.of("status", "READY"));
        });
    api.page(
        "/metrics",
        request ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(api.services().metrics().get().getBytes(UTF_8)));
  }
}
