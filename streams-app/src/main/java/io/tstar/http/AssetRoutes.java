package io.tstar.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.tstar.assess.WhatIf;
import io.tstar.event.AssetEvent;
import io.tstar.event.EventWriter;
import io.tstar.fleet.TopRows;
import io.tstar.input.BadInputException;
import io.tstar.input.UnavailableException;
import io.tstar.ledger.Entry;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import org.apache.kafka.streams.state.HostInfo;

/** One asset's curves and ledger. Only the instance that works on it has them, so others ask it. */
final class AssetRoutes implements Routes {
  private static final String FORWARDED = "X-Tstar-Forwarded";
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  static final long MOST_MONEY = 999_999_999_999L;
  private static final int DEEPEST_OFFSET = 100_000;
  private static final Comparator<AssetEvent> NEWEST_FIRST =
      Comparator.<AssetEvent, LocalDate>comparing(event -> requireNonNull(event.date()))
          .reversed()
          .thenComparing(event -> Entry.keysOf(event).get(0));

  private static final class Peers {
    static final HttpClient CLIENT =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(2))
            .build();
  }

  static Refusal unknown(String asset) {
    return new Refusal(404, "There is no asset " + BadInputException.quote(asset) + ".");
  }

  @Override
  public void addTo(Api api) {
    api.read("/api/v1/assets/{id}/detail", atOwner(api.access(), AssetRoutes::detail));
    api.read("/api/v1/assets/{id}/ledger", atOwner(api.access(), AssetRoutes::ledger));
  }

  private static void detail(Context request, Services services) {
    BigDecimal rate = Replies.number(request, "ratePerYear", 1);
    BigDecimal interest = Replies.number(request, "interestRate", 1);
    WhatIf whatIf =
        new WhatIf(
            Replies.number(request, "price", MOST_MONEY),
            Replies.number(request, "resaleValue", MOST_MONEY),
            rate == null ? null : rate.doubleValue(),
            interest == null ? null : interest.doubleValue());
    String id = request.pathParam("id");
    Replies.json(request, services.assets().detail(id, whatIf).orElseThrow(() -> unknown(id)));
  }

  private static void ledger(Context request, Services services) throws IOException {
    int offset =
        requireNonNullElse(Replies.number(request, "cursor", DEEPEST_OFFSET), BigDecimal.ZERO)
            .intValue();
    int end = offset + Replies.limit(request);
    boolean costsOnly = "cost".equals(request.queryParam("type"));
    TopRows<AssetEvent> newest = new TopRows<>(NEWEST_FIRST, end);
    String id = request.pathParam("id");
    boolean known =
        services
            .assets()
            .forEachEvent(
                id,
                event -> {
                  if (!costsOnly || event instanceof AssetEvent.Cost) {
                    newest.add(event);
                  }
                });
    if (!known) {
      throw unknown(id);
    }
    Replies.page(request, newest.pageFrom(offset, EventWriter::write));
  }

  private static Api.Handler atOwner(Access access, Api.Handler local) {
    return (request, services) -> {
      HostInfo owner = services.assets().owner(request.pathParam("id"));
      if (owner.equals(services.self())) {
        local.handle(request, services);
      } else if (request.header(FORWARDED) == null) {
        forward(request, owner, access);
      } else {
        throw new UnavailableException(
            "The monitor is not ready: its partitions are being shared out.");
      }
    };
  }

  private static void forward(Context request, HostInfo owner, Access access) {
    String host = owner.host().contains(":") ? "[" + owner.host() + "]" : owner.host();
    try {
      URI there =
          URI.create(
              "http://"
                  + host
                  + ":"
                  + owner.port()
                  + request.req().getRequestURI()
                  + (request.queryString() == null ? "" : "?" + request.queryString()));
      HttpRequest.Builder ask =
          HttpRequest.newBuilder(there).timeout(PATIENCE).header(FORWARDED, "1");
      access.authorization().ifPresent(value -> ask.header("Authorization", value));
      HttpResponse<byte[]> answer =
          Peers.CLIENT.send(ask.build(), HttpResponse.BodyHandlers.ofByteArray());
      if (answer.statusCode() == 401 || answer.statusCode() == 403) {
        throw new Refusal(
            502,
            "The instance at "
                + host
                + " refused this one; give them the same "
                + Access.TOKEN
                + ".");
      }
      Replies.json(request.status(answer.statusCode()), answer.body());
    } catch (IllegalArgumentException e) {
      throw new BadInputException("The address holds a character that must be escaped.", e);
    } catch (IOException e) {
      throw new UnavailableException(
          "The monitor is not ready: the instance at "
              + host
              + ":"
              + owner.port()
              + " does not answer.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("The monitor is stopping.", e);
    }
  }
}
