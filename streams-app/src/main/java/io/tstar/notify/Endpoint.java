package io.tstar.notify;

import io.tstar.notify.DeliveryException.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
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
        throw new DeliveryException(
            "it answered HTTP " + status + redirect, faultOf(status), retryAfter(response));
      }
    } catch (ExecutionException | TimeoutException | IOException e) {
      throw DeliveryException.from(e);
    } finally {
      exchange.cancel(true);
    }
  }

  /** Opens a connection, with TLS if the address asks for it, and sends no request. */
  String probe() throws DeliveryException {
    ProxySelector proxies = ProxySelector.getDefault();
    if (proxies != null && proxies.select(address).get(0).type() != Proxy.Type.DIRECT) {
      return "is behind a proxy, so no connection was tried";
    }
    boolean secure = "https".equalsIgnoreCase(address.getScheme());
    int port = address.getPort() >= 0 ? address.getPort() : secure ? 443 : 80;
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(address.getHost(), port), (int) timeout.toMillis());
      socket.setSoTimeout((int) timeout.toMillis());
      if (secure) {
        shakeHands(socket, port);
      }
    } catch (IOException e) {
      throw DeliveryException.from(e);
    }
    return secure ? "accepts connections, and its certificate is trusted" : "accepts connections";
  }

  private void shakeHands(Socket socket, int port) throws IOException {
    SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
    try (SSLSocket tls = (SSLSocket) factory.createSocket(socket, address.getHost(), port, true)) {
      SSLParameters parameters = tls.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      tls.setSSLParameters(parameters);
      tls.startHandshake();
    }
  }

  private static Fault faultOf(int status) {
    return switch (status) {
      case 413 -> Fault.SIZE;
      case 400, 409, 422 -> Fault.CONTENT;
      // A firewall answers 403 both to a wrong sender and to a body that it dislikes.
      case 403, 500 -> Fault.UNKNOWN;
      default -> Fault.RECEIVER;
    };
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
