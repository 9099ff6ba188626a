package io.tstar.http;

import io.javalin.http.Context;
import io.tstar.event.ImportMarker;
import io.tstar.imports.ListedImport;
import io.tstar.input.BadInputException;
import io.tstar.kafka.TopicWriter;
import java.time.temporal.ChronoUnit;

/** Lists imports, and undoes them. */
final class ImportRoutes implements Routes {
  @Override
  public void addTo(Api api) {
    api.read(
        "/api/v1/imports",
        (request, services) ->
            Replies.page(
                request,
                services
                    .fleet()
                    .imports(Replies.parameter(request, "cursor"), Replies.limit(request))));
    api.read(
        "/api/v1/imports/{id}",
        (request, services) -> Replies.json(request, named(request, services)));
    api.write("/api/v1/imports/{id}/undo", ImportRoutes::undo);
  }

  /**
   * Sends a marker, and waits for all that was sent before it. The stream would list it, but only
   * after any backlog, so it is also listed here at once.
   */
  static void announce(ImportMarker marker, TopicWriter.Batch batch) {
    batch.sendMessage(marker);
    batch.flush();
    batch.list(marker);
  }

  private static void undo(Context request, Services services) {
    services.requireReady();
    ListedImport listed = named(request, services);
    ImportMarker marker =
        ImportMarker.undone(
            listed.id(), services.stream().wall().instant().truncatedTo(ChronoUnit.MILLIS));
    TopicWriter.Batch batch = services.batch();
    announce(marker, batch);
    batch.flush();
    Replies.json(request.status(202), listed.with(marker));
  }

  private static ListedImport named(Context request, Services services) {
    String id = request.pathParam("id");
    return services
        .fleet()
        .listedImport(id)
        .orElseThrow(
            () -> new Refusal(404, "There is no import " + BadInputException.quote(id) + "."));
  }
}
