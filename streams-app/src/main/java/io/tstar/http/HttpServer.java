package io.tstar.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The monitor's HTTP server. Until it is given its services it answers that it is starting. */
public final class HttpServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
  private static final int MOST_THREADS = 64;
  private static final Duration LINGER = Duration.ofSeconds(30);
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  private final InetAddress listening;
  private final Javalin server;
  private List<String> operations = List.of();
  private volatile @Nullable Services services;

  /** Takes the port; 0 takes any that is free. */
  public HttpServer(String host, int port, Access access, Routes more) {
    listening = Access.addressOf(host);
    if (port < 0 || port > 65_535) {
      throw new BadInputException("--port must be from 0 to 65535.");
    }
    server = Javalin.create(config -> configure(config, access, more));
    try {
      server.start(listening.getHostAddress(), port);
    } catch (JavalinException e) {
      throw new UnavailableException(
          "Cannot listen on "
              + host
              + ":"
              + port
              + ": the port is in use or not allowed; choose another with --port.",
          e);
    }
  }

  public void serve(Services services) {
    this.services = services;
  }

  /** Answers 503 from now on, so that nothing is taken while the rest shuts down. */
  public void stopServing() {
    services = null;
  }

  /** Where a browser on this machine finds it. */
  public URI address() {
    String host = listening.isAnyLocalAddress() ? "127.0.0.1" : listening.getHostAddress();
    return URI.create(
        "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port());
  }

  /** The name under which other instances are likeliest to reach it. */
  public String reachableHost() {
    try {
      return (listening.isAnyLocalAddress() ? InetAddress.getLocalHost() : listening)
          .getHostAddress();
    } catch (IOException e) {
      return InetAddress.getLoopbackAddress().getHostAddress();
    }
  }

  /** Every route, as "GET /path". */
  public List<String> operations() {
    return operations;
  }

  private Services services() {
    Services current = services;
    if (current == null) {
      throw new UnavailableException("The monitor is not ready: it is starting or stopping.");
    }
    return current;
  }

  private void configure(JavalinConfig config, Access access, Routes more) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS, 4);
    config.jetty.modifyServer(jetty -> jetty.insertHandler(new LingeringClose(LINGER)));
    // An asset's id is one path segment, and may hold an escaped slash, backslash or percent sign.
    config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(UriCompliance.UNSAFE));
    config.routes.before(
        request ->
            request
                .header("Content-Security-Policy", CONTENT_POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store"));
    config.routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, e.getStatus(), "There is no such route."));
    config.routes.exception(Exception.class, HttpServer::answer);
    Api api = new Api(config.routes, access, this::services);
    for (Routes routes :
        List.of(
            new HealthRoutes(),
            new EventRoutes(),
            new FileRoutes(),
            new ImportRoutes(),
            new FleetRoutes(),
            new AssetRoutes(),
            new DashboardRoutes(),
            new ClassRoutes(),
            new PlanRoutes(),
            more)) {
      routes.addTo(api);
    }
    operations = api.operations();
  }

  private static void answer(Exception e, Context request) {
    if (e instanceof Refusal refusal) {
      refuse(request, refusal.status(), e.getMessage());
    } else if (e instanceof BadInputException) {
      refuse(request, 400, e.getMessage());
    } else if (e instanceof UnavailableException) {
      refuse(request, 503, e.getMessage());
    } else if (e instanceof InvalidStateStoreException) {
      refuse(request, 503, "The monitor is not ready: its partitions are being shared out.");
    } else if (e instanceof IOException) {
      refuse(request, 400, "The request broke off before its end.");
    } else {
      LOG.error("A request failed.", e);
      refuse(request, 500, "The monitor failed to answer; its log says why.");
    }
  }

  private static void refuse(Context request, int status, @Nullable String why) {
    if (status == 503) {
      request.header("Retry-After", "2");
    }
    Replies.json(request.status(status), Map.of("error", String.valueOf(why)));
  }

  @Override
  public void close() {
    server.stop();
  }
}
