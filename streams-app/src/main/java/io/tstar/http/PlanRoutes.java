package io.tstar.http;

import io.javalin.http.Context;
import io.tstar.dashboard.Latest;
import io.tstar.fleet.FleetIndex;
import io.tstar.fleet.PlanWorkbook;
import io.tstar.plan.PlanRequest;
import io.tstar.plan.Planner;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;

/**
 * The ten-year plan. Plans are drawn up one at a time, on the request's thread and from the
 * instance's own index, so they take at most one processor and never hold a lock of the stream's.
 */
final class PlanRoutes implements Routes {
  private final Latest<Planner> planners = new Latest<>();
  private final Latest<Planner.Result> plans = new Latest<>();

  @Override
  public void addTo(Api api) {
    api.read(
        "/api/v1/plan",
        (request, services) ->
            Replies.json(request, plan(request, services, Replies.limit(request)).plan()));
    api.read("/api/v1/plan.xlsx", this::workbook);
  }

  private void workbook(Context request, Services services) throws IOException {
    Planner.Result result = plan(request, services, 0);
    request
        .contentType(PlanWorkbook.MEDIA_TYPE)
        .header(
            "Content-Disposition", "attachment; filename=\"plan-" + services.today() + ".xlsx\"");
    PlanWorkbook.write(result, request.outputStream());
  }

  private Planner.Result plan(Context request, Services services, int listed) {
    PlanRequest asked = PlanRequest.read(name -> Replies.parameter(request, name), name -> name);
    FleetIndex index = services.fleet().index();
    LocalDate today = services.today();
    List<Object> fleet = List.of(index.version(), today);
    return plans.get(
        List.of(fleet, asked, listed),
        () ->
            planners
                .get(fleet, () -> new Planner(index.all(), services.settings(), today))
                .plan(asked, listed));
  }
}
