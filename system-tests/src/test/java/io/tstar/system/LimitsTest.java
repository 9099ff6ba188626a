package io.tstar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past each limit, against a real process with a 256 MB heap and its broker inside. */
class LimitsTest {
  @TempDir static Path folder;

  private static MonitorProcess monitor;

  @BeforeAll
  static void start() throws IOException {
    monitor = new MonitorProcess(folder, "", "256m", "--kafka-port", 0);
    monitor.awaitReady();
  }

  @AfterAll
  static void stop() {
    try {
      monitor.get("/ready");
    } finally {
      monitor.close();
    }
  }

  private static String reasonFor(String fields) {
    return monitor
        .post("{\"type\":\"cost\",\"id\":\"A\",\"amount\":1," + fields + "}")
        .at("/errors/0/reason")
        .asText();
  }

  /** A request that no HTTP client would let us write. */
  private static String statusLine(String head) throws IOException {
    try (Socket socket = new Socket(monitor.address().getHost(), monitor.address().getPort())) {
      socket.getOutputStream().write((head + "\r\n\r\n{").getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  @Test
  void anEventPastALimitIsRejectedByName() {
    String dated = "\"date\":\"2024-01-01\",\"asset\":";
    assertThat(reasonFor(dated + "\"" + "x".repeat(257) + "\""))
        .contains("asset is longer than the limit of 256");
    assertThat(reasonFor(dated + "\"V\",\"x\":\"" + "x".repeat(10_000_000) + "\""))
        .contains("larger than the limit of 65536 bytes");
    assertThat(reasonFor(dated + "\"V\",\"x\":" + "[".repeat(9_000) + "]".repeat(9_000)))
        .endsWith("nesting depth (33) exceeds the maximum allowed (32).");
    assertThat(reasonFor("\"asset\":\"V\",\"date\":\"1905-01-01\"")).contains("limit of 100 years");
  }

  @Test
  void aLargeBodyIsRefusedBeforeItIsRead() throws IOException {
    assertThat(
            statusLine(
                "POST /api/v1/events HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2000000000"))
        .contains("413");
    assertThat(
            statusLine(
                "POST /api/v1/files HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2000000000"))
        .contains("413");
    assertThat(monitor.tryPost("/api/v1/events", "{}\n".repeat(4_000_000)).statusCode())
        .isEqualTo(413);
  }

  @Test
  void fullBodiesSentAtOnceAreAllAnswered() {
    String padded =
        "{\"type\":\"reinstated\",\"asset\":\"V\",\"x\":\"" + "x".repeat(60_000) + "\"}\n";
    String body = padded.repeat(250);
    List<CompletableFuture<Integer>> answers =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> monitor.tryPost("/api/v1/events", body).statusCode(),
                        work -> new Thread(work).start()))
            .toList();
    assertThat(answers.stream().map(CompletableFuture::join)).contains(202).isSubsetOf(202, 503);
    monitor.post("{\"type\":\"snooze\",\"asset\":\"V\",\"until\":\"2030-01-01\"}");
    monitor.awaitAsset("V", asset -> asset.hasNonNull("snoozedUntil"));
  }

  @Test
  void aSmallFileThatUnpacksHugeIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("asset,date,amount\nV1,2024-01-01,".getBytes(UTF_8));
      byte[] megabyte = "9".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < 300; i++) {
        out.write(megabyte);
      }
    }
    HttpResponse<String> answer =
        ApiClient.send(
            monitor
                .request("/api/v1/files?name=costs.csv.gz")
                .POST(HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray())));
    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains("limit");
  }

  @Test
  void withNoTokenOnlyLoopbackNamesAreAnswered() throws IOException {
    assertThat(statusLine("GET /api/v1/assets HTTP/1.1\r\nHost: rebound.example")).contains("403");
    assertThat(statusLine("GET /api/v1/assets HTTP/1.1\r\nHost: localhost:1")).contains("200");
  }
}
