package io.tstar.http;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Where routes are added. Each way of adding one states who may call it. */
public final class Api {
  /** Answers a request. */
  public interface Handler {
    void handle(Context request, Services services) throws IOException;
  }

  private final JavalinDefaultRoutingApi router;
  private final Access access;
  private final Supplier<Services> services;
  private final List<String> operations = new ArrayList<>();

  Api(JavalinDefaultRoutingApi router, Access access, Supplier<Services> services) {
    this.router = router;
    this.access = access;
    this.services = services;
  }

  /** A GET of the fleet: it needs either token, and answers 503 unless the monitor is ready. */
  public void read(String path, Handler handler) {
    page(
        path,
        request -> {
          services.get().requireReady();
          handler.handle(request, services.get());
        });
  }

  /** A GET that needs either token, but not the stream. */
  public void page(String path, io.javalin.http.Handler handler) {
    add(
        HandlerType.GET,
        path,
        request -> {
          access.requireReader(request);
          handler.handle(request);
        });
  }

  /** A POST that needs the full token. */
  public void write(String path, Handler handler) {
    add(
        HandlerType.POST,
        path,
        request -> {
          access.requireWriter(request);
          handler.handle(request, services.get());
        });
  }

  /** A POST from another system, whose handler checks that system's signature itself. */
  public void signed(String path, Handler handler) {
    add(HandlerType.POST, path, request -> handler.handle(request, services.get()));
  }

  /** A GET that anyone may make, and that tells nothing of the fleet. */
  void probe(String path, io.javalin.http.Handler handler) {
    add(HandlerType.GET, path, handler);
  }

  Services services() {
    return services.get();
  }

  Access access() {
    return access;
  }

  /** Every route, as "GET /path". */
  List<String> operations() {
    return List.copyOf(operations);
  }

  private void add(HandlerType method, String path, io.javalin.http.Handler handler) {
    router.addHttpHandler(method, path, handler);
    operations.add(method.name() + " " + path);
  }
}
