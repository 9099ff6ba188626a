package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.tstar.input.Json;
import io.tstar.remote.Secrets;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpChannelsTest {
  private static final String WEBHOOK = "type: webhook, url: {env: URL}, secret: {env: SECRET}";

  private record Request(Headers headers, byte[] body) {
    JsonNode json() {
      return Json.read(body, JsonNode.class);
    }
  }

  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private volatile HttpHandler answer = exchange -> exchange.sendResponseHeaders(204, -1);
  private HttpServer server;
  private String url;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              new Request(exchange.getRequestHeaders(), exchange.getRequestBody().readAllBytes()));
          answer.handle(exchange);
        });
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort() + "/hook/T0KEN";
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aWebhookGetsTheWholeAlertSigned() throws Exception {
    Message message = Alerts.replaceNow("VAN 7/é");
    WebhookChannel channel = (WebhookChannel) Configured.channel(WEBHOOK, url);
    channel.send(message);

    Request request = requests.get(0);
    String timestamp = Long.toString(Alerts.NOW.getEpochSecond());
    assertThat(request.headers().getFirst("webhook-id")).isEqualTo(message.id());
    assertThat(request.headers().getFirst("webhook-timestamp")).isEqualTo(timestamp);
    assertThat(request.headers().getFirst("webhook-signature"))
        .isEqualTo(channel.signature(message.id(), timestamp, request.body()));
    assertThat(request.json().at("/alerts/0")).isEqualTo(message.notices().get(0).json());
    assertThat(request.json().get("link").asText())
        .isEqualTo("https://fleet.example/tstar/#/assets/VAN%207%2F%C3%A9");
  }

  @Test
  void theSignatureMatchesTheStandardWebhooksExample(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("key"), "whsec_" + "MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw\n");
    WebhookChannel channel =
        (WebhookChannel)
            Configured.channel(
                "type: webhook, url: '" + url + "', secret: {file: '" + file + "'}", "");

    assertThat(
            channel.signature(
                "msg_p5jXN8AQM9LWM0D4loKWxJek",
                "1614265330",
                "{\"test\": 2432232314}".getBytes(UTF_8)))
        .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
  }

  @Test
  void slackShowsMarkupAndMentionsAsText() throws Exception {
    Configured.channel("type: slack, url: {env: URL}", url)
        .send(Alerts.replaceNow("<!channel> @here [a](b) & *b*"));

    JsonNode body = requests.get(0).json();
    assertThat(body.get("text").asText()).doesNotContain("<!", "@here", "](", "*b*");
    assertThat(body.at("/blocks/0/text/type").asText()).isEqualTo("plain_text");
    assertThat(body.at("/blocks/0/text/text").asText())
        .isEqualTo("Replace now: &lt;!channel&gt; @here [a](b) &amp; *b*");
    assertThat(body.at("/blocks/3/text/text").asText())
        .matches("<https://[^<>|]+\\|Open in tstar>");
  }

  @Test
  void aDigestCountsWhatItDoesNotListAndFitsSlacksLimits() throws Exception {
    List<Notice> listed =
        Collections.nCopies(1_000, Alerts.replaceNow("&".repeat(256)).notices().get(0));
    Message digest = new Message.Digest("digest-1", Map.of("REPLACE_NOW", 4_000), listed);
    Configured.channel("type: slack, url: {env: URL}", url).send(digest);
    Configured.channel(WEBHOOK, url).send(digest);

    JsonNode slack = requests.get(0).json();
    assertThat(slack.get("blocks"))
        .hasSizeLessThan(50)
        .allMatch(block -> block.at("/text/text").asText().length() <= 3_000);
    assertThat(slack.get("text").asText()).contains("4,000 to replace now", "3,985 more");
    assertThat(requests.get(1).json().get("omitted").asInt()).isEqualTo(3_000);
  }

  @ParameterizedTest
  @CsvSource({"413, SIZE", "400, CONTENT", "500, UNKNOWN", "401, RECEIVER", "429, RECEIVER"})
  void theStatusSaysWhatIsAtFault(int status, DeliveryException.Fault fault) {
    answer = exchange -> exchange.sendResponseHeaders(status, -1);

    assertThatThrownBy(() -> Configured.channel(WEBHOOK, url).send(Alerts.replaceNow("A")))
        .matches(e -> ((DeliveryException) e).fault() == fault);
  }

  @Test
  void twoReceiversOfOneSlackAddressShareItsOneMessageASecond() throws Exception {
    List<Long> arrivals = new CopyOnWriteArrayList<>();
    answer =
        exchange -> {
          arrivals.add(System.nanoTime());
          exchange.sendResponseHeaders(204, -1);
        };
    String slack = "{type: slack, url: {env: URL}}";
    Settings settings =
        Settings.parse("notifications: {receivers: {a: %s, b: %s}}".formatted(slack, slack));
    for (Receiver receiver :
        Receiver.readAll(settings.notifications(), new Secrets(name -> url), () -> Alerts.NOW)) {
      receiver.channel().send(Alerts.replaceNow("A"));
    }

    assertThat(arrivals.get(1) - arrivals.get(0)).isGreaterThanOrEqualTo(1_000_000_000L);
  }

  @Test
  void aProbeConnectsAndSendsNoRequest() throws Exception {
    assertThat(Configured.channel(WEBHOOK, url).probe()).isEqualTo("accepts connections");
    assertThat(requests).isEmpty();

    server.stop(0);
    assertThatThrownBy(() -> Configured.channel(WEBHOOK, url).probe())
        .hasMessage("no connection could be made");
  }

  @Test
  void aRedirectIsAFailureAndIsNotFollowed() {
    answer =
        exchange -> {
          exchange.getResponseHeaders().add("Location", url + "/elsewhere");
          exchange.getResponseHeaders().add("Retry-After", "40");
          exchange.sendResponseHeaders(307, -1);
        };

    assertThatThrownBy(() -> Configured.channel(WEBHOOK, url).send(Alerts.replaceNow("A")))
        .hasMessage("it answered HTTP 307, and redirects are not followed")
        .matches(e -> ((DeliveryException) e).retryAfter().toSeconds() == 40);
    assertThat(requests).hasSize(1);
  }

  @Test
  void anAnswerThatNeverEndsIsNotRead() throws Exception {
    answer =
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[8_192]);
          }
        };
    Configured.channel(WEBHOOK, url).send(Alerts.replaceNow("A"));

    assertThat(requests).hasSize(1);
  }

  @Test
  void silenceIsAFailureThatShowsNoAddress() {
    answer = exchange -> {};

    assertThatThrownBy(
            () ->
                Configured.channel(WEBHOOK + ", timeoutSeconds: 0.2", url)
                    .send(Alerts.replaceNow("A")))
        .hasMessageNotContaining("T0KEN")
        .isInstanceOf(DeliveryException.class)
        .hasNoCause();
  }
}
