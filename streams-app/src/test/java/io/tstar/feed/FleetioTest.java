package io.tstar.feed;

import static io.tstar.feed.FeedDriver.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.http.Access;
import io.tstar.http.HttpServer;
import io.tstar.http.Routes;
import io.tstar.http.Services;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.ledger.Entry;
import io.tstar.settings.Settings;
import io.tstar.stream.StreamContext;
import io.tstar.topic.Topics;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FleetioTest {
  private static final String FOX = "The quick brown fox jumps over the lazy dog";
  private static final String FOX_SIGNATURE =
      "f7bc83f430538424b13298e6aa6fb143ef4d59a14946175997479dbc2d1a3cd8";
  private static final String SETTINGS =
      "preset: fleetio, secret: {env: K}, assets: {'77': listed}";

  private final FeedDriver driver = new FeedDriver(SETTINGS);
  private final FleetioMessages messages =
      new FleetioMessages(
          Section.of(Json.read(json("{'assets':{'77':'listed'}}"), JsonNode.class), ""));
  private int run;

  @AfterEach
  void close() {
    driver.close();
  }

  /** In a payload, # stands for a number that is new on each run. */
  private static String message(String event, int minute, String payload) {
    return "{'event':'%s','timestamp':'2025-06-01T10:0%s:00.000-06:00','payload':{%s}}"
        .formatted(event, minute, payload);
  }

  private static String updated(int minute) {
    return "'updated_at':'2025-06-01T10:0" + minute + ":00.400-06:00'";
  }

  private static String service(String action, int minute, String vehicle, int amount) {
    return message(
        "service_entry_" + action,
        minute,
        "'id':#,'vehicle_id':'%s#','vehicle_name':'%s','completed_at':'2025-05-31T20:00:00-06:00','total_amount':%s,%s,'meter_entry':{'id':#,'date':'2025-05-31','value':'900.0','void':false,%s}"
            .formatted(vehicle, vehicle, amount, updated(minute), updated(0)));
  }

  private static String meter(String action, int minute, boolean isVoid) {
    return message(
        "meter_entry_" + action,
        minute,
        "'id':#,'vehicle_id':'A#','date':'2025-05-31','value':'900.0','void':%s,%s"
            .formatted(isVoid, updated(minute)));
  }

  /** What the ledgers count once the messages have come in this order. */
  private List<String> ledgersAfter(List<String> order) {
    run++;
    for (String message : order) {
      messages
          .read(json(message.replace("#", "100" + run)), FeedDriver.TODAY)
          .forEach(change -> driver.send(change.toBytes()));
    }
    Map<String, AssetEvent> winners = new HashMap<>();
    for (Event event : driver.events()) {
      for (String key : Entry.keysOf((AssetEvent) event)) {
        winners.merge(
            event.subject() + key,
            (AssetEvent) event,
            (held, later) -> Entry.revisionOf(held) > Entry.revisionOf(later) ? held : later);
      }
    }
    List<String> counted = new ArrayList<>();
    for (AssetEvent event : winners.values()) {
      if (event instanceof AssetEvent.Cost cost) {
        counted.add(cost.asset() + " " + cost.date() + " " + cost.category() + " " + cost.amount());
      } else if (event instanceof AssetEvent.Metered reading) {
        counted.add(reading.asset() + " reads " + reading.meter());
      }
    }
    return counted;
  }

  private void assertInEveryOrder(List<String> sent, String... counted) {
    permute(new ArrayList<>(sent), 0, counted);
  }

  private void permute(List<String> order, int from, String[] counted) {
    if (from == order.size()) {
      assertThat(ledgersAfter(order)).as("%s", order).containsExactlyInAnyOrder(counted);
    }
    for (int i = from; i < order.size(); i++) {
      Collections.swap(order, from, i);
      permute(order, from + 1, counted);
      Collections.swap(order, from, i);
    }
  }

  @Test
  void theNewestUpdateCountsOnceAndMovesWithItsVehicle() {
    assertInEveryOrder(
        List.of(
            service("created", 0, "A", 10),
            service("updated", 1, "A", 20),
            service("updated", 2, "B", 30),
            service("updated", 2, "B", 30)),
        "B 2025-05-31 maintenance 30",
        "B reads 900.0");
  }

  @Test
  void aDeleteBeatsAnUpdateOfTheSameTime() {
    assertInEveryOrder(
        List.of(
            service("created", 0, "A", 10),
            service("updated", 1, "A", 20),
            service("deleted", 1, "A", 20)));
  }

  @Test
  void aDeleteWithOnlyAnIdWithdrawsTheCostAndItsReading() {
    assertInEveryOrder(
        List.of(
            service("created", 0, "A", 10),
            service("updated", 1, "B", 20),
            message("service_entry_deleted", 1, "'id':#")));
  }

  @Test
  void aVoidedReadingLeavesItsCostAndCanComeBack() {
    String cost = "A 2025-05-31 maintenance 10";
    String created = service("created", 0, "A", 10);
    assertInEveryOrder(
        List.of(created, meter("created", 0, false), meter("updated", 0, true)), cost);
    assertInEveryOrder(
        List.of(created, meter("updated", 1, true), meter("updated", 2, false)),
        cost,
        "A reads 900.0");
  }

  @Test
  void aReadingWaitsForItsVehiclesName() {
    String fuel =
        "'id':#,'vehicle_id':'A#','vehicle_name':'A','date':'2025-05-02','total_amount_cents':4599";
    assertInEveryOrder(
        List.of(meter("created", 1, false), message("fuel_entry_created", 0, fuel)),
        "A 2025-05-02 fuel 45.99",
        "A reads 900.0");
  }

  @Test
  void anExpenseTakesItsTypeAndAListedVehicleItsAsset() {
    String expense =
        "'id':#,'vehicle_id':77,'vehicle_name':'X','occurred_at':'2025-05-02T00:00:00Z','total_amount':'7.50','expense_entry_type_name':'Tolls'";
    assertInEveryOrder(
        List.of(message("expense_entry_created", 0, expense)), "listed 2025-05-02 Tolls 7.50");
  }

  @Test
  void otherEventsAndSecondaryMetersGiveNothing() {
    assertInEveryOrder(
        List.of(
            message("work_order_completed", 0, "'id':#,'vehicle_id':77,'total_amount':5"),
            message("service_entry_comment_added", 0, "'id':#"),
            message("meter_entry_created", 0, "'id':#,'vehicle_id':77,'meter_type':'secondary'")));
  }

  @Test
  void aCostWithNoAmountIsRefused() {
    String fuel = message("fuel_entry_created", 0, "'id':1,'vehicle_id':77,'date':'2025-05-02'");
    assertThatThrownBy(() -> messages.read(json(fuel), FeedDriver.TODAY))
        .hasMessage("The message has no total_amount.");
  }

  @Test
  void theWebhookAsksForARetryWhileKafkaIsAway() throws Exception {
    Settings settings = Settings.parse("feeds: {f: {" + SETTINGS + "}}");
    Routes routes = Feeds.configure(settings, Topics.DEFAULT, Map.of("K", "key")::get).routes();
    StreamContext stream =
        new StreamContext(
            Topics.DEFAULT,
            new Rulebook(settings),
            new SimpleMeterRegistry(),
            InstantSource.system(),
            System::nanoTime,
            () -> FeedDriver.TODAY);
    try (HttpServer server =
        new HttpServer("127.0.0.1", 0, Access.forAddress("127.0.0.1", name -> null), routes)) {
      server.serve(new Services(stream, null, null, null, null, () -> null, () -> false, null));
      HttpRequest request =
          HttpRequest.newBuilder(server.address().resolve("/api/v1/feeds/f"))
              .header("X-Fleetio-Webhook-Signature", FOX_SIGNATURE)
              .POST(HttpRequest.BodyPublishers.ofString(FOX))
              .build();
      HttpResponse<String> answer =
          HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
      assertThat(answer.statusCode()).isEqualTo(503);
      assertThat(answer.body()).contains("Kafka does not answer");
    }
  }

  @Test
  void onlyTheBodysOwnSignaturePasses() {
    FleetioFeed feed = (FleetioFeed) driver.feed;
    byte[] body = FOX.getBytes(UTF_8);

    assertThat(feed.isSigned(body, FOX_SIGNATURE)).isTrue();
    assertThat(feed.isSigned(Arrays.copyOf(body, body.length + 1), FOX_SIGNATURE)).isFalse();
    assertThat(feed.isSigned(body, FOX_SIGNATURE.substring(0, 62))).isFalse();
    assertThat(feed.isSigned(body, "")).isFalse();
    assertThat(feed.isSigned(body, null)).isFalse();
  }
}
