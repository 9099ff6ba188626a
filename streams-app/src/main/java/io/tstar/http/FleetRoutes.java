package io.tstar.http;

import static io.tstar.http.Replies.limit;
import static io.tstar.http.Replies.newestFirst;
import static io.tstar.http.Replies.page;
import static io.tstar.http.Replies.parameter;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.tstar.assess.Assessment;
import io.tstar.assess.RepairAdvice;
import io.tstar.fleet.AssessmentCsv;
import io.tstar.fleet.AssetQuery;
import io.tstar.fleet.FleetView;
import io.tstar.fleet.Page;
import io.tstar.input.Json;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.stream.Stream;

/** The fleet's lists, which every instance answers from its own copy. */
final class FleetRoutes implements Routes {
  @Override
  public void addTo(Api api) {
    api.read("/api/v1/assets", FleetRoutes::assets);
    api.read("/api/v1/assets.csv", FleetRoutes::export);
    api.read(
        "/api/v1/assets/{id}",
        (request, services) -> {
          String id = request.pathParam("id");
          Replies.json(
              request, services.fleet().assessment(id).orElseThrow(() -> AssetRoutes.unknown(id)));
        });
    api.read("/api/v1/assets/{id}/repair", FleetRoutes::repair);
    api.read(
        "/api/v1/alerts",
        (request, services) ->
            page(
                request,
                services
                    .fleet()
                    .alerts(
                        parameter(request, "asset"),
                        newestFirst(request),
                        parameter(request, "cursor"),
                        limit(request))));
    api.read(
        "/api/v1/rejected",
        (request, services) ->
            page(
                request,
                services
                    .fleet()
                    .rejected(
                        parameter(request, "source"),
                        newestFirst(request),
                        parameter(request, "cursor"),
                        Math.min(200, limit(request)))));
    api.read(
        "/api/v1/units",
        (request, services) ->
            page(request, services.fleet().units(parameter(request, "cursor"), limit(request))));
  }

  private static void assets(Context request, Services services) throws IOException {
    FleetView fleet = services.fleet();
    Page<String> ids =
        query(request, services).page(fleet.index(), parameter(request, "cursor"), limit(request));
    page(
        request,
        new Page<>(
            ids.items().stream().flatMap(id -> fleet.assessment(id).stream()).toList(),
            ids.next(),
            ids.total()));
  }

  private static void repair(Context request, Services services) {
    BigDecimal quote = Replies.number(request, "quote", AssetRoutes.MOST_MONEY);
    BigDecimal unrepaired = Replies.number(request, "unrepairedValue", AssetRoutes.MOST_MONEY);
    String id = request.pathParam("id");
    byte[] json = services.fleet().assessment(id).orElseThrow(() -> AssetRoutes.unknown(id));
    Replies.json(
        request,
        RepairAdvice.of(
            Json.read(json, Assessment.class),
            quote == null ? null : quote.doubleValue(),
            unrepaired == null ? null : unrepaired.doubleValue()));
  }

  private static void export(Context request, Services services) throws IOException {
    FleetView fleet = services.fleet();
    Stream<Assessment> assessments =
        query(request, services)
            .all(fleet.index())
            .flatMap(id -> fleet.assessment(id).stream())
            .map(json -> Json.read(json, Assessment.class));
    request
        .contentType("text/csv; charset=utf-8")
        .header(
            "Content-Disposition", "attachment; filename=\"fleet-" + services.today() + ".csv\"");
    Writer out = new OutputStreamWriter(request.outputStream(), UTF_8);
    // The mark tells Excel that the file is UTF-8.
    out.write('\uFEFF');
    AssessmentCsv.write(assessments, out);
    out.flush();
  }

  private static AssetQuery query(Context request, Services services) {
    return new AssetQuery(name -> parameter(request, name), services.today());
  }
}
