package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.Event;
import io.tstar.event.EventWriter;
import io.tstar.input.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.awaitility.core.ThrowingRunnable;

/** Calls a monitor as a user's program would. */
class ApiClient {
  static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final URI address;
  private final String token;

  ApiClient(URI address, String token) {
    this.address = address;
    this.token = token;
  }

  URI address() {
    return address;
  }

  static String escaped(String id) {
    return URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }

  /** A request with the token, if there is one. */
  HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address + path)).timeout(Duration.ofMinutes(1));
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  static HttpResponse<String> send(HttpRequest.Builder request) {
    try {
      return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  static JsonNode json(HttpResponse<String> response) {
    return Json.read(response.body().getBytes(UTF_8), JsonNode.class);
  }

  HttpResponse<String> tryGet(String path) {
    return send(request(path));
  }

  HttpResponse<String> tryPost(String path, String body) {
    return send(request(path).POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  JsonNode get(String path) {
    HttpResponse<String> response = tryGet(path);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return json(response);
  }

  /** Every item of a paged list. */
  List<JsonNode> all(String path) {
    List<JsonNode> items = new ArrayList<>();
    for (String next = path; next != null; ) {
      JsonNode page = get(next);
      page.get("items").forEach(items::add);
      next = page.get("next").textValue();
    }
    return items;
  }

  /** Posts JSON events, and gives the receipt. */
  JsonNode post(String events) {
    HttpResponse<String> response = tryPost("/api/v1/events", events);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
    return json(response);
  }

  void post(List<? extends Event> events) {
    for (int from = 0; from < events.size(); from += 20_000) {
      assertThat(
              post(lines(events.subList(from, Math.min(events.size(), from + 20_000))))
                  .get("errors"))
          .isEmpty();
    }
  }

  static String lines(List<? extends Event> events) {
    return events.stream()
        .map(event -> new String(EventWriter.write(event), UTF_8))
        .collect(Collectors.joining("\n"));
  }

  /** Retries the assertions until they hold. */
  static void eventually(ThrowingRunnable assertions) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(200))
        .ignoreException(UncheckedIOException.class)
        .untilAsserted(assertions);
  }

  void awaitReady() {
    eventually(() -> get("/ready"));
  }

  /** The asset's assessment, once it meets the condition. */
  JsonNode awaitAsset(String id, Predicate<JsonNode> condition) {
    AtomicReference<JsonNode> found = new AtomicReference<>();
    eventually(
        () -> {
          found.set(get("/api/v1/assets/" + escaped(id)));
          assertThat(condition.test(found.get())).as("%s", found.get()).isTrue();
        });
    return found.get();
  }

  JsonNode awaitStatus(String id, String status) {
    return awaitAsset(id, asset -> asset.get("status").asText().equals(status));
  }
}
