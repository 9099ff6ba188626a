package io.tstar.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.http.Access;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Calls a monitor's API, and waits a while for one that says it is not ready. */
public final class MonitorClient {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final String base;
  private final @Nullable String token = Access.secret(Access.TOKEN, System::getenv);
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();

  private MonitorClient(String base) {
    this.base = base;
  }

  /** Checks that a monitor answers at this address. */
  public static MonitorClient at(String url) {
    String base = (url.contains("://") ? url : "http://" + url).replaceAll("/+$", "");
    try {
      URI address = new URI(base);
      if (address.getHost() == null
          || address.getUserInfo() != null
          || !address.getScheme().matches("https?")) {
        throw new URISyntaxException(base, "no plain web address");
      }
    } catch (URISyntaxException e) {
      throw new BadInputException("--url must be an address such as http://127.0.0.1:8080.", e);
    }
    MonitorClient client = new MonitorClient(base);
    client.get("/health");
    return client;
  }

  public JsonNode get(String path) {
    return call(HttpRequest.newBuilder(URI.create(base + path)));
  }

  /** A file that the API offers. */
  public byte[] download(String path) {
    HttpResponse<byte[]> answer = exchange(HttpRequest.newBuilder(URI.create(base + path)));
    if (answer.statusCode() / 100 != 2) {
      // This throws the monitor's own complaint.
      bodyOf(answer);
    }
    return answer.body();
  }

  /** Like {@link #get}, but empty if the monitor has no such thing. */
  public Optional<JsonNode> find(String path) {
    HttpResponse<byte[]> answer = exchange(HttpRequest.newBuilder(URI.create(base + path)));
    return answer.statusCode() == 404 ? Optional.empty() : Optional.of(bodyOf(answer));
  }

  /** Every post of the API can safely be repeated, so one that gets a 503 is. */
  public JsonNode post(String path, byte[] json) {
    return call(
        HttpRequest.newBuilder(URI.create(base + path))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(json)));
  }

  private JsonNode call(HttpRequest.Builder request) {
    return bodyOf(exchange(request));
  }

  private HttpResponse<byte[]> exchange(HttpRequest.Builder request) {
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    HttpResponse<byte[]> answer = send(request.timeout(PATIENCE).build());
    while (answer.statusCode() == 503 && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
      answer = send(request.build());
    }
    return answer;
  }

  private JsonNode bodyOf(HttpResponse<byte[]> answer) {
    if (answer.statusCode() == 401) {
      throw new UnavailableException(
          "The monitor at " + base + " needs its token: set TSTAR_TOKEN or TSTAR_TOKEN_FILE.");
    }
    JsonNode json;
    try {
      json = Json.mapper().readTree(answer.body());
    } catch (IOException e) {
      throw new UnavailableException("What answers at " + base + " is not a tstar monitor.", e);
    }
    if (answer.statusCode() / 100 != 2) {
      throw new UnavailableException(
          "The monitor at "
              + base
              + " answered "
              + answer.statusCode()
              + ": "
              + Words.printable(json.path("error").asText("no reason given.")));
    }
    return json;
  }

  private HttpResponse<byte[]> send(HttpRequest request) {
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new UnavailableException(
          "No monitor answers at " + base + "; start one with tstar serve, or name it with --url.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("Stopped while waiting for the monitor.", e);
    }
  }
}
