package io.tstar.feed.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.input.UnavailableException;
import io.tstar.remote.NetworkFailure;
import io.tstar.remote.Secrets;
import io.tstar.remote.WebAddress;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Makes requests of a schema registry, with its login. No error shows a secret. */
final class RegistryClient {
  /** A feed waits within a transaction, which holds up the events topic's readers. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** {@code body} is missing if it is not JSON. */
  record Answer(int status, JsonNode body) {}

  private final String base;
  private final @Nullable String authorization;
  private final @Nullable SSLContext tls;
  private @Nullable HttpClient client;

  RegistryClient(Section settings, Secrets secrets) {
    settings.allowing("url", "username", "password", "token", "caFile");
    URI address = WebAddress.of(settings.text("url"), settings, "url");
    if (address.getRawQuery() != null || address.getRawFragment() != null) {
      throw settings.error("url", "must end with the registry's path, with no ? or # after it");
    }
    base = address.toASCIIString().replaceAll("/+$", "");
    authorization = authorization(settings, secrets);
    tls = settings.has("caFile") ? trusting(settings) : null;
  }

  /** The registry's answer, or an {@link UnavailableException} if none comes. */
  Answer get(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .header("Accept", "application/vnd.schemaregistry.v1+json, application/json")
            .header("User-Agent", "tstar");
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    Future<HttpResponse<byte[]>> exchange =
        client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    try {
      HttpResponse<byte[]> response = exchange.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      return new Answer(response.statusCode(), json(response.body()));
    } catch (ExecutionException | TimeoutException e) {
      throw unavailable(NetworkFailure.of(e).why());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable("tstar is stopping");
    } finally {
      exchange.cancel(true);
    }
  }

  UnavailableException unavailable(Answer answer) {
    return unavailable(
        switch (answer.status()) {
          case 401 ->
              authorization == null
                  ? "it asks for a login; give registry.username and password, or token"
                  : "it refuses the login";
          case 403 -> "it does not let this login read schemas";
          case 200, 404 -> "it does not answer as a schema registry does; check registry.url";
          default -> "it answered HTTP " + answer.status();
        });
  }

  private UnavailableException unavailable(String why) {
    return new UnavailableException(
        "The schema registry at " + base + " cannot be used: " + why + ".");
  }

  private static JsonNode json(byte[] body) {
    try {
      return Json.mapper().readTree(body);
    } catch (IOException e) {
      // A proxy's error page, most likely. The caller reports the status.
      return MissingNode.getInstance();
    }
  }

  /** Made on first use, since it starts a thread and loads the trust store. */
  private synchronized HttpClient client() {
    if (client == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
      client = (tls == null ? builder : builder.sslContext(tls)).build();
    }
    return client;
  }

  private static @Nullable String authorization(Section settings, Secrets secrets) {
    boolean basic = settings.has("username") || settings.has("password");
    if (settings.has("token")) {
      String token = secrets.read(settings, "token");
      if (basic || !token.matches("\\p{Graph}+")) {
        throw settings.error(
            "token", "must be one word of ASCII, and goes with no username or password");
      }
      return "Bearer " + token;
    }
    if (!basic) {
      return null;
    }
    // On Confluent Cloud the user name is an API key, which people keep with its secret.
    String user =
        settings.json().path("username").isObject()
            ? secrets.read(settings, "username")
            : settings.text("username");
    return "Basic "
        + Base64.getEncoder()
            .encodeToString((user + ":" + secrets.read(settings, "password")).getBytes(UTF_8));
  }

  private static SSLContext trusting(Section settings) {
    String complaint = "must name a readable file of certificates in PEM form";
    try (InputStream in = Files.newInputStream(Path.of(settings.text("caFile")))) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry("ca-" + trusted.size(), certificate);
      }
      if (trusted.size() == 0) {
        throw settings.error("caFile", complaint);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException | InvalidPathException e) {
      throw settings.error("caFile", complaint);
    }
  }
}
