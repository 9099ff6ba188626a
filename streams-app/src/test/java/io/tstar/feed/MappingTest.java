package io.tstar.feed;

import static io.tstar.feed.FeedDriver.event;
import static io.tstar.feed.FeedDriver.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.feed.Feed.Outcome;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.settings.Settings;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {
  private static final String COSTS =
      "topic: t, events: [{type: cost, asset: v, id: id, date: day, amount: sum}]";
  private static final Path EXAMPLES = Path.of("../examples/feeds");

  private static List<Event> map(String rule, String message) {
    TopicFeed feed = (TopicFeed) FeedDriver.feed("topic: t, events: [{" + rule + "}]");
    return map(feed, json(message));
  }

  private static List<Event> map(TopicFeed feed, byte[] message) {
    return feed
        .translator()
        .translate(SourceRecord.ofValue(message), FeedDriver.TODAY, note -> {})
        .events()
        .stream()
        .map(EventRule.Mapped::event)
        .toList();
  }

  private static TopicFeed example(String name) {
    Section feeds = Settings.load(EXAMPLES.resolve("settings.yaml")).feeds();
    return (TopicFeed) Feeds.read(feeds, name, Topics.DEFAULT, variable -> null);
  }

  @Test
  void anInvoiceGivesACostPerLineAndAReading() throws IOException {
    byte[] invoice = Files.readAllBytes(EXAMPLES.resolve("workshop-invoice.json"));
    // It was closed at 22:30 UTC on 30 April, which is 1 May in Berlin.
    assertThat(map(example("workshop"), invoice))
        .containsExactly(
            event(
                "{'type':'cost','asset':'truck-7','id':'R-2041:1','date':'2025-05-01','amount':840,'category':'tyres','revision':1}"),
            event(
                "{'type':'cost','asset':'truck-7','id':'R-2041:2','date':'2025-05-01','amount':129.99,'category':'repair','revision':1}"),
            event("{'type':'meter','asset':'truck-7','date':'2025-05-01','meter':177027.84}"));
  }

  @Test
  void pathsFallBackAndReachIntoListsAndDottedKeys() {
    assertThat(
            map(
                "type: meter, asset: [a, b, c], date: 'at[1].day', meter: {path: [km, /can.km], blank: [N/A, 0]}",
                "{'a':null,'b':' ','c':'007','at':[{},{'day':'2025-01-02T23:30:00-08:00'}],'km':0.0,'can.km':'12.5'}"))
        .containsExactly(AssetEvent.Metered.of("007", LocalDate.parse("2025-01-02"), 12.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {k: a}                | 1
          {k: [b, a]}           | 1
          {k: A}                | 0
          {k: {not: a}}         | 0
          {x: {not: a}}         | 1
          {n: 2, on: true}      | 1
          {n: 2, on: false}     | 0
          {o: {present: true}}  | 1
          {x: {present: true}}  | 0
          {x: {present: false}} | 1
          """)
  void conditionsChooseTheMessages(String when, int events) {
    assertThat(
            map("type: void, asset: k, id: k, when: " + when, "{'k':'a','n':2.0,'on':true,'o':{}}"))
        .hasSize(events);
  }

  @ParameterizedTest
  @CsvSource({
    "t, 2025-01-01T01:00:00.250+01:00",
    "t, 2025-01-01T00:00:00.250+0000",
    "t, 2025-01-01 00:00:00.250 UTC",
    "t, 2025-01-01T00:00:00.250",
    "t, 2025-01-01T01:00:00.250+01:00[Europe/Paris]",
    "'{path: t, epoch: seconds}', 1735689600.25",
    "'{path: t, epoch: millis}', 1735689600250",
    "'{path: t, epoch: micros}', 1735689600250000",
    "'{path: t, epoch: nanos}', 1735689600250000999",
    "'{path: t, epoch: seconds, divisor: 100}', 173568960025"
  })
  void aTimeServesAsARevision(String source, String time) {
    assertThat(
            map("type: void, asset: k, id: k, revision: " + source, "{'k':'a','t':'" + time + "'}"))
        .containsExactly(new AssetEvent.Voided("a", "a", 1_735_689_600_250L));
  }

  @ParameterizedTest
  @CsvSource({
    "seconds, 1735689600250",
    "millis, 1735689600",
    "days, 1735689600",
    "nanos, 1735689600250000"
  })
  void aWrongEpochUnitIsNoticed(String unit, String time) {
    assertThatThrownBy(
            () ->
                map(
                    "type: retired, asset: k, date: {path: t, epoch: " + unit + "}",
                    "{'k':'a','t':" + time + "}"))
        .hasMessageContaining("check its epoch unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          epoch: days                              | 20089                     | 2025-01-01
          epoch: days                              | -1                        | 1969-12-31
          epoch: seconds, factor: 86400            | 20089                     | 2025-01-01
          zone: Asia/Tokyo                         | 2025-01-01T20:00:00Z      | 2025-01-02
          zone: Asia/Tokyo                         | 2025-01-01T20:00:00       | 2025-01-01
          epoch: millis, zone: Asia/Tokyo          | 2025-01-01T20:00:00Z      | 2025-01-01
          """)
  void datesComeInManyForms(String keys, String written, LocalDate day) {
    assertThat(
            map(
                "type: retired, asset: k, date: {path: t, " + keys + "}",
                "{'k':'a','t':'" + written + "'}"))
        .containsExactly(new AssetEvent.Retired("a", day, null));
  }

  @Test
  void aListIsABatchThatIsTakenOrRejectedWhole() {
    String rule = "type: cost, asset: k, id: i, date: d, amount: n, from: f, revision: r";
    String first = "{'k':'v','i':1,'d':'2025-01-01','f':'2024-01-02','n':1}";

    assertThat(
            map(rule, "[%s,%s,%s]".formatted(first, first, first.replace("'n':1", "'n':2,'r':1"))))
        .hasSize(3)
        .startsWith(
            event(
                "{'type':'cost','asset':'v','id':'1','date':'2025-01-01','from':'2024-01-02','amount':1}"));
    assertThat(map(rule, "[]")).isEmpty();
    assertThatThrownBy(() -> map(rule, "[" + first + ",{}]"))
        .hasMessageStartingWith("Item 2 of the list: asset is missing");
    assertThatThrownBy(() -> map(rule, "[%s,%s]".formatted(first, first.replace("'n':1", "'n':2"))))
        .hasMessageContaining("Two costs");
  }

  @Test
  void pathsReachTheKeyHeadersAndTimestampInAReplayToo() {
    String feed =
        "topic: t, events: [{type: cost, asset: [$key.unit, $headers.none], id: /$headers/invoice.id, date: {path: $timestamp, zone: Asia/Tokyo}, amount: %s}]";
    Event expected =
        event("{'type':'cost','asset':'007','id':'R1','date':'2025-01-02','amount':4}");
    try (FeedDriver driver = new FeedDriver(feed.formatted("sum"))) {
      for (String message : List.of("{'sum':4}", "{'total':4}")) {
        RecordHeaders headers = new RecordHeaders();
        headers.add("invoice.id", json("R1"));
        driver.send(
            new TestRecord<>(
                "{\"unit\":\"007\"}",
                json(message),
                headers,
                Instant.parse("2025-01-01T20:00:00Z")));
      }
      assertThat(driver.events()).containsExactly(expected);

      Feed.Retry retry = FeedDriver.feed(feed.formatted("total")).retry((since, visitor) -> {});
      retry.add(driver.rejected().get(0), FeedDriver.TODAY);
      List<Event> replayed = new ArrayList<>();
      retry.finish((topic, key, value) -> replayed.add(EventReader.read(value)));
      assertThat(replayed).containsExactly(expected);
    }
  }

  @Test
  void aMessagesOwnFieldComesBeforeTheRecordsKey() {
    assertThat(map("type: removed, asset: $key", "{'$key':'a'}"))
        .containsExactly(event("{'type':'removed','asset':'a'}"));
  }

  @Test
  void connectsWrapperIsOpenedAndItsTypesApplied() {
    TopicFeed feed =
        (TopicFeed)
            FeedDriver.feed(
                "topic: t, envelope: connect, events: [{type: retired, asset: v, date: day}]");
    String message =
        "{'schema':{'fields':[{'field':'day','name':'org.apache.kafka.connect.data.Date'}]},'payload':{'v':'a','day':20089}}";

    assertThat(map(feed, json(message)))
        .containsExactly(event("{'type':'retired','asset':'a','date':'2025-01-01'}"));
  }

  @Test
  void joinedIdsNeverCollide() {
    String rule = "type: void, asset: k, id: {join: [a, b]}";
    assertThat(map(rule, "{'k':'v','a':'1:2','b':'3'}"))
        .isNotEqualTo(map(rule, "{'k':'v','a':'1','b':'2:3'}"));
  }

  @Test
  void linesThatShareAnIdOrAreMissingAreRefused() {
    String rule =
        "type: cost, each: l, when: {'l[]': {not: 0}}, asset: k, id: k, date: d, amount: 'l[]'";
    assertThatThrownBy(() -> map(rule, "{'k':'v','d':'2025-01-01','l':[1,2]}"))
        .hasMessageContaining("Two costs");
    assertThatThrownBy(() -> map(rule, "{'k':'v'}")).hasMessage("The message has no list at l.");
  }

  @Test
  void malformedMessagesAreKeptWithTheirReasonsAndTheFeedGoesOn() {
    List<byte[]> bad =
        List.of(
            json("{'v':'a','id':1,'day':'2025-01-01'}"),
            json("{'v':'a','id':1,'day':'2026-01-01','sum':1}"),
            json("{'v':'a','id':1,'day':'2025-01-01','sum':1e999999999}"),
            json("{'v':'a','id':1,'day':'2025-01-01','sum':1e99999999999}"),
            json("{'v':'\\ud800','id':1,'day':'2025-01-01','sum':1}"),
            json("{'v':'a','id':1,'day':'\\ud800','sum':1}"),
            json("{'v':{},'id':1,'day':'2025-01-01','sum':1}"),
            json("{} {}"),
            json("[".repeat(100)),
            json("null"),
            new byte[0],
            new byte[] {0, 0, 0, -1, -2});
    try (FeedDriver driver = new FeedDriver(COSTS)) {
      bad.forEach(driver::send);
      driver.send((byte[]) null);
      driver.send("{'v':'a','id':1,'day':'2025-01-01','sum':0.10}");

      assertThat(driver.events())
          .containsExactly(
              event("{'type':'cost','asset':'a','id':'1','date':'2025-01-01','amount':0.10}"));
      List<RejectedRecord> rejected = driver.rejected();
      assertThat(rejected).extracting(RejectedRecord::bytes).containsExactlyElementsOf(bad);
      assertThat(rejected).extracting(RejectedRecord::source).containsOnly("f");
      assertThat(rejected.get(0).reason()).isEqualTo("amount is missing: the message has no sum.");
      assertThat(rejected.get(1).offset()).isEqualTo(1);
      assertThat(driver.outcomes).endsWith(Outcome.REJECTED, Outcome.SKIPPED, Outcome.MAPPED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          topic: t | feeds.f.events must list
          topik: t | the nearest is topic
          topic: tstar.events, events: [{}] | feeds.f.topic must be
          topic: t, events: [{type: void, asset: a}] | feeds.f.events[0].id is missing
          topic: t, events: [{type: void, asset: a, id: a, revison: r}] | the nearest is revision
          topic: t, events: [{type: void, asset: a..b, id: a}] | events[0].asset must be a path
          topic: t, events: [{type: void, asset: "l[].a", id: a}] | events[0].asset must be a path
          topic: t, events: [{type: void, asset: {}, id: a}] | asset needs a path
          topic: t, events: [{type: void, asset: a, id: a, thin: true}] | thin goes only with
          topic: t, events: [{type: void, asset: a, id: {path: a, divisor: 0}}] | other than 0
          topic: t, events: [{type: void, asset: a, id: a, when: {k: }}] | when.k must be a value
          topic: t, events: [{type: retired, asset: a, date: {path: d, epoch: days, zone: UTC}}] | zone goes only with
          topic: t, deletes: ignore, events: [{type: removed, asset: a}] | only with envelope: debezium
          topic: t, registry: {url: 'http://me:hunter2@localhost'}, events: [{}] | registry.url must be
          topic: t, registry: {url: 'http://localhost', username: me, password: hunter2}, events: [{}] | must say where the secret is
          topic: t, registry: {url: 'http://localhost', caFile: pom.xml}, events: [{}] | certificates in PEM form
          preset: traccar | feeds.f.unit is missing
          preset: traccar, unit: km, units: {a: m} | feeds.f.units.a must be one of
          preset: traccar, unit: km, assets: {a: 007} | in quotes
          preset: fleetio, secret: hunter2 | feeds.f.secret must be
          preset: fleetio, secret: {file: hunter2} | feeds.f.secret cannot be read
          """)
  void mistakesInTheSettingsNameTheirPlace(String yaml, String complaint) {
    assertThatThrownBy(() -> FeedDriver.feed(yaml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("hunter2");
  }
}
