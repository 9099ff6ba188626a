package io.tstar.notify;

import io.tstar.input.Section;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** An address that JSON is posted to. Redirects are not followed and no answer's body is read. */
final class Endpoint {
  private final URI address;
  private final Duration timeout;
  private @Nullable HttpClient client;

  Endpoint(URI address, Duration timeout) {
    this.address = address;
    this.timeout = timeout;
  }

  /** Checks a web address without ever showing it. */
  static URI address(String text, Section owner, String key) {
    try {
      URI address = new URI(text);
      String scheme = address.getScheme();
      if (("http".equalsIgnoreCase(scheme) || "https".equalsIgnoreCase(scheme))
          && address.getHost() != null
          && address.getPort() <= 65_535
          && address.getUserInfo() == null) {
        return address;
      }
    } catch (URISyntaxException e) {
      // Its message holds the address.
    }
    throw owner.error(key, "must be an http or https address, with no user name or password in it");
  }

  void post(byte[] json, Map<String, String> headers)
      throws DeliveryException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address)
            .timeout(timeout)
            .header("Content-Type", "application/json")
            .header("User-Agent", "tstar")
            .POST(HttpRequest.BodyPublishers.ofByteArray(json));
    headers.forEach(request::header);
    Future<HttpResponse<InputStream>> exchange =
        client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    try {
      HttpResponse<InputStream> response = exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      response.body().close();
      int status = response.statusCode();
      if (status / 100 != 2) {
        String redirect = status / 100 == 3 ? ", and redirects are not followed" : "";
        throw new DeliveryException("it answered HTTP " + status + redirect, retryAfter(response));
      }
    } catch (ExecutionException | TimeoutException | IOException e) {
      throw DeliveryException.from(e);
    } finally {
      exchange.cancel(true);
    }
  }

  /** Made on first use, since it starts a thread and loads the trust store. */
  private HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .connectTimeout(timeout)
              .build();
    }
    return client;
  }

  private static Duration retryAfter(HttpResponse<?> response) {
    return response
        .headers()
        .firstValue("Retry-After")
        .filter(seconds -> seconds.matches("\\d{1,9}"))
        .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
        .orElse(Duration.ZERO);
  }
}
