package io.tstar.feed;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tstar.input.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The reading half of a schema registry's API, on loopback. */
final class StandInRegistry implements AutoCloseable {
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** If set, every request gets this status and a page that is not JSON. */
  volatile int outage;

  volatile String requiredLogin;

  private final Map<String, Object> answers =
      new ConcurrentHashMap<>(Map.of("/subjects", List.of()));
  private final HttpServer server;

  StandInRegistry() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    server.start();
  }

  static byte[] frame(int id, byte[] body) {
    return ByteBuffer.allocate(5 + body.length).put((byte) 0).putInt(id).put(body).array();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void serve(String path, Map<String, ?> answer) {
    answers.put(path, answer);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getRawPath();
    requests.add(path);
    boolean allowed =
        requiredLogin == null
            || requiredLogin.equals(exchange.getRequestHeaders().getFirst("Authorization"));
    byte[] body =
        outage != 0
            ? new byte[] {'<', 'p', '>'}
            : Json.bytes(answers.getOrDefault(path, Map.of("error_code", 40403)));
    exchange.sendResponseHeaders(
        outage != 0 ? outage : !allowed ? 401 : answers.containsKey(path) ? 200 : 404, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
