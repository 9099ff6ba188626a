package io.tstar.http;

import io.javalin.http.Context;
import io.tstar.dashboard.Latest;
import io.tstar.dashboard.Overview;
import io.tstar.fleet.FleetIndex;
import io.tstar.stream.FaultList;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's files, and the figures about the whole fleet. */
final class DashboardRoutes implements Routes {
  private static final Pattern FILE_NAME = Pattern.compile("[a-z-]+\\.(html|js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private final Latest<Overview> overviews = new Latest<>();

  @Override
  public void addTo(Api api) {
    api.page("/", request -> file(request, "index.html"));
    api.page("/dashboard/{file}", request -> file(request, request.pathParam("file")));
    api.read("/api/v1/fleet", (request, services) -> fleet(request, services, api.access()));
    api.read("/api/v1/classes", this::classes);
    api.read("/api/v1/faults", DashboardRoutes::faults);
  }

  private static void file(Context request, String name) throws IOException {
    Matcher known = FILE_NAME.matcher(name);
    try (InputStream file =
        known.matches() ? DashboardRoutes.class.getResourceAsStream("/dashboard/" + name) : null) {
      if (file == null) {
        throw new Refusal(404, "The dashboard has no such file.");
      }
      request
          .contentType(TYPES.get(known.group(1)) + "; charset=utf-8")
          .result(file.readAllBytes());
    }
  }

  private void fleet(Context request, Services services, Access access) {
    // Read before the figures, so that a change in between is seen by the next poll.
    long version = services.fleet().index().version();
    Overview overview = overview(services);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("today", services.today());
    json.put("version", version);
    json.put("mayWrite", access.mayWrite(request));
    json.put("catchingUp", services.stream().progress().isCatchingUp());
    json.put("loading", services.stream().gates().load());
    json.put("faults", services.stream().faults().count());
    json.put("assets", overview.assets());
    json.put("statuses", overview.statuses());
    json.put("flags", overview.flags());
    json.put("currencies", overview.currencies());
    Replies.json(request, json);
  }

  private void classes(Context request, Services services) {
    Overview overview = overview(services);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("items", overview.classes());
    json.put("unlistedAssets", overview.unlistedAssets());
    Replies.json(request, json);
  }

  private static void faults(Context request, Services services) {
    FaultList faults = services.stream().faults();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("items", faults.listed());
    json.put("total", faults.count());
    json.put("tooManyClasses", services.stream().models().isFull());
    Replies.json(request, json);
  }

  private Overview overview(Services services) {
    FleetIndex index = services.fleet().index();
    LocalDate today = services.today();
    return overviews.get(List.of(index.version(), today), () -> Overview.of(index.all(), today));
  }
}
