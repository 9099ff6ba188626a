package io.tstar.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sender that is refused before its body was read must still get the reason. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LingeringCloseTest {
  private static final byte[] MEGABYTE = new byte[1 << 20];
  private static final int MORE_MEGABYTES_THAN_SOCKETS_HOLD = 64;
  private static final int MORE_SENDERS_THAN_THREADS = 100;

  private static HttpServer server;

  @BeforeAll
  static void start() {
    server =
        new HttpServer(
            "127.0.0.1",
            0,
            Access.forAddress(
                "127.0.0.1", Map.of(Access.TOKEN, "full", Access.READ_TOKEN, "read")::get),
            api -> api.probe("/small", request -> Replies.body(request, 1_000)));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Socket open(URI address, String line, String token, String headers)
      throws IOException {
    Socket socket = new Socket(address.getHost(), address.getPort());
    String head = "%s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n%s\r\n\r\n";
    socket.getOutputStream().write(head.formatted(line, token, headers).getBytes(UTF_8));
    return socket;
  }

  private static String statusLine(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
  }

  @ParameterizedTest
  @CsvSource({
    "POST /api/v1/events, wrong, 401",
    "POST /api/v1/files, read, 403",
    "POST /nowhere, full, 404",
    "PUT /api/v1/events, full, 405",
    "GET /small, full, 413",
    "POST /api/v1/events, full, 503"
  })
  void aSenderThatWritesEverythingBeforeItReadsGetsItsAnswer(String line, String token, int status)
      throws IOException {
    int length = MORE_MEGABYTES_THAN_SOCKETS_HOLD * MEGABYTE.length;
    try (Socket socket = open(server.address(), line, token, "Content-Length: " + length)) {
      for (int i = 0; i < MORE_MEGABYTES_THAN_SOCKETS_HOLD; i++) {
        socket.getOutputStream().write(MEGABYTE);
      }
      assertThat(statusLine(socket)).startsWith("HTTP/1.1 " + status);
    }
  }

  @ParameterizedTest
  @CsvSource({"10, false", "1001, true", "1048577, false", "1048577, true", "8000000, false"})
  void aPooledClientGetsEveryAnswer(int bytes, boolean chunked) throws Exception {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    byte[] body = new byte[bytes];
    HttpRequest.BodyPublisher publisher =
        chunked
            ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))
            : BodyPublishers.ofByteArray(body);
    URI events = server.address().resolve("/api/v1/events");
    for (int i = 0; i < 20; i++) {
      HttpResponse<String> answer =
          client.send(
              HttpRequest.newBuilder(events).POST(publisher).build(),
              HttpResponse.BodyHandlers.ofString());
      assertThat(answer.statusCode()).isEqualTo(401);
      assertThat(answer.body()).contains("Send the token");
    }
  }

  @Test
  void stalledSendersAreAnsweredAtOnceAndHoldNoThread() throws IOException {
    List<Socket> stalled = new ArrayList<>();
    try {
      while (stalled.size() < MORE_SENDERS_THAN_THREADS) {
        Socket socket = open(server.address(), "POST /api/v1/events", "wrong", "Content-Length: 9");
        stalled.add(socket);
        // Shorter than the wait after which a held thread would come free.
        socket.setSoTimeout(20_000);
        assertThat(statusLine(socket)).startsWith("HTTP/1.1 401");
      }
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void aSenderThatAsksFirstIsNotInvitedToGoOn() throws IOException {
    String headers = "Content-Length: 9\r\nExpect: 100-continue";
    try (Socket socket = open(server.address(), "POST /api/v1/events", "wrong", headers)) {
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 401")
          .doesNotContain("100 Continue");
    }
  }

  @Test
  void aConnectionWithNothingUnreadServesTheNextRequest() throws IOException {
    try (Socket socket = open(server.address(), "GET /small", "full", "Content-Length: 2")) {
      String next = "GET /small HTTP/1.1\r\nHost: localhost\r\n";
      socket
          .getOutputStream()
          .write(("{}" + next + "\r\n" + next + "Connection: close\r\n\r\n").getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8).lines())
          .filteredOn("HTTP/1.1 200 OK"::equals)
          .hasSize(3);
    }
  }

  @Test
  void aSenderThatNeverEndsIsCutOff() throws Exception {
    Server impatient = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    LingeringClose lingering = new LingeringClose(Duration.ofMillis(100));
    lingering.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback done) {
            response.write(true, null, done);
            return true;
          }
        });
    impatient.setHandler(lingering);
    impatient.start();
    try (Socket socket = open(impatient.getURI(), "POST /", "", "Content-Length: " + (1L << 60))) {
      assertThatIOException()
          .isThrownBy(
              () -> {
                while (true) {
                  socket.getOutputStream().write(MEGABYTE);
                }
              });
    } finally {
      impatient.stop();
    }
  }
}
