package io.tstar.feed;

import static io.tstar.feed.FeedDriver.event;
import static io.tstar.feed.FeedDriver.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.feed.decode.SourceRecord;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebeziumTest {
  private static final String COST =
      "{type: cost, when: {state: {not: draft}}, asset: v, date: day, amount: sum}";

  private FeedTrial trial = trial("", COST);

  private static String yaml(String more, String rules) {
    return "topic: t, envelope: debezium, " + more + " events: [" + rules + "]";
  }

  private static FeedTrial trial(String more, String rules) {
    return FeedTrial.of((TopicFeed) FeedDriver.feed(yaml(more, rules)), FeedDriver.TODAY);
  }

  private FeedTrial.Result take(String key, String value) {
    return trial.take(
        new SourceRecord(
            key == null ? null : json(key), value == null ? null : json(value), Map.of(), null));
  }

  private List<Event> write(int id, String columns) {
    return take(
            "{'id':" + id + "}", "{'op':'u','before':null,'after':{'day':20089," + columns + "}}")
        .events();
  }

  private List<Event> delete(int id) {
    return take(
            "{'id':" + id + "}",
            "{'op':'d','before':{'id':" + id + ",'v':'','day':0,'sum':null},'after':null}")
        .events();
  }

  private static Event cost(String asset, String id, Object amount) {
    return event(
        "{'type':'cost','asset':'%s','id':'%s','date':'2025-01-01','amount':%s}"
            .formatted(asset, id, amount));
  }

  @Test
  void aRowsCostFollowsItToAnotherAssetAndGoesWhenItIsADraftOrDeleted() {
    assertThat(write(1, "'v':'a','sum':5")).containsExactly(cost("a", "f:1", 5));
    assertThat(write(1, "'v':'a','sum':6")).containsExactly(cost("a", "f:1", 6));
    assertThat(write(1, "'v':'b','sum':6"))
        .containsExactly(new AssetEvent.Voided("a", "f:1", 0), cost("b", "f:1", 6));
    assertThat(write(1, "'v':'b','sum':6,'state':'draft'"))
        .containsExactly(new AssetEvent.Voided("b", "f:1", 0));
    assertThat(write(1, "'v':'b','sum':7")).containsExactly(cost("b", "f:1", 7));
    assertThat(delete(1)).containsExactly(new AssetEvent.Voided("b", "f:1", 0));
    assertThat(take("{'id':1}", null).events()).isEmpty();
  }

  @Test
  void theSchemaInAMessageGivesItsDecimalsAndDatesAndATombstoneAloneDeletes() {
    String key = "{'schema':{'type':'struct'},'payload':{'id':1}}";
    String value =
        """
        {'schema':{'fields':[{'field':'after','fields':[
           {'field':'sum','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},
           {'field':'day','name':'io.debezium.time.Date'}]}]},
         'payload':{'op':'r','after':{'v':'a','day':20089,'sum':'z8c='}}}
        """;
    assertThat(take(key, value).events()).containsExactly(cost("a", "f:1", "-123.45"));
    assertThat(take("{'id':1}", null).events())
        .containsExactly(new AssetEvent.Voided("a", "f:1", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "20089",
    "1735775999000",
    "1735775999000000",
    "1735775999000000000",
    "\"2025-01-01T23:59:59.000000Z\""
  })
  void withNoSchemaADatesUnitIsKnownByItsSize(String day) {
    assertThat(
            take(
                    "1",
                    "{'op':'c','after':{'v':'a','day':"
                        + day
                        + ",'sum':{'scale':1,'value':'AQA='}}}")
                .events())
        .containsExactly(cost("a", "f:1", 25.6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 | {'op':'c','after':{'v':'a','day':20089,'sum':'MDk='}} | give the field its column's scale
          1 | {'op':'c','after':{'v':'a','day':2019,'sum':1}}       | not a real date
          1 | {'op':'u','after':{'v':'__debezium_unavailable_value'}} | REPLICA IDENTITY
          1 | {'v':'a','day':20089,'sum':1}                         | envelope: connect
          1 | {'op':'c','after':'{}'}                               | no row in after
            | {'op':'t'}                                            | truncated
            | {'op':'c','after':{'v':'a','day':20089,'sum':1}}      | the mapping must give one
            | {'op':'d','before':null}                              | give the table a primary key
          """)
  void whatCannotBeKnownIsRejectedWithAdvice(String key, String value, String advice) {
    FeedTrial.Result result = take(key, value);
    assertThat(result.rejected()).isTrue();
    assertThat(result.reasons()).singleElement().asString().contains(advice);
  }

  @Test
  void theOldRowServesWhereTheFeedHasNoMemoryOfIt() {
    trial = trial("", "{type: cost, asset: v, id: ref, date: day, amount: sum}");
    String before = "'before':{'v':'a','ref':'R1','day':20089,'sum':1}";

    assertThat(take("9", "{'op':'d'," + before + "}").events())
        .containsExactly(new AssetEvent.Voided("a", "R1", 0));
    assertThat(take(null, "{'op':'d'," + before.replace("R1", "R2") + "}").events())
        .containsExactly(new AssetEvent.Voided("a", "R2", 0));
  }

  @Test
  void aRowThatHasTakenOverAnIdKeepsItAndItsRevisionNeverFalls() {
    trial = trial("", "{type: cost, asset: v, id: ref, date: day, amount: sum, revision: rev}");
    write(1, "'v':'a','ref':'R1','sum':1,'rev':5");

    assertThat(write(2, "'v':'a','ref':'R1','sum':2,'rev':1"))
        .containsExactly(
            event(
                "{'type':'cost','asset':'a','id':'R1','date':'2025-01-01','amount':2,'revision':5}"));
    assertThat(delete(1)).isEmpty();
    assertThat(delete(2)).containsExactly(new AssetEvent.Voided("a", "R1", 5));
  }

  @Test
  void eachTypeIsWithdrawnInItsOwnWay() {
    trial =
        trial(
            "",
            "{type: meter, asset: v, date: day, meter: n}, {type: downtime, asset: v, date: day, days: n}, {type: failure, group: v, date: day}, {type: retired, asset: v, date: day}, {type: valuation, asset: v, date: day, amount: n}");
    write(1, "'v':'a','n':3");
    FeedTrial.Result result = take("{'id':1}", "{'op':'d'}");

    assertThat(result.events())
        .containsExactly(
            new AssetEvent.Voided("a", "f:1", 0),
            event("{'type':'downtime','asset':'a','id':'f:1#2','date':'2025-01-01','days':0}"),
            event("{'type':'failure','group':'a','id':'f:1#3','date':'2025-01-01','count':0}"),
            new AssetEvent.Reinstated("a"));
    assertThat(result.reasons()).singleElement().asString().contains("valuation", "still stands");
  }

  @Test
  void anAssetIsRemovedOnlyByTheDeletionOfItsRow() {
    trial =
        trial(
            "", "{type: asset, when: {state: {not: sold}}, asset: v, inService: day, price: sum}");
    write(1, "'v':'a','sum':9");
    write(2, "'v':'b','sum':9");
    write(3, "'v':'c','sum':9");

    assertThat(write(1, "'v':'a','sum':9,'state':'sold'")).isEmpty();
    assertThat(
            trial
                .take(
                    new SourceRecord(
                        json("2"),
                        json("{'op':'d'}"),
                        Map.of("__debezium.newkey", json("4")),
                        null))
                .events())
        .isEmpty();
    assertThat(take("2", null).events()).isEmpty();
    assertThat(delete(3)).containsExactly(event("{'type':'removed','asset':'c'}"));
  }

  @Test
  void aQuoteGivesWayToTheCostThatItBecomes() {
    String fields = "asset: v, id: ref, date: day, amount: sum}";
    trial =
        trial(
            "",
            "{type: quote, when: {state: open}, "
                + fields
                + ", {type: cost, when: {state: paid}, "
                + fields);

    assertThat(write(1, "'v':'a','ref':'R1','sum':900,'state':'open'"))
        .containsExactly(
            event("{'type':'quote','asset':'a','id':'R1','date':'2025-01-01','amount':900}"));
    assertThat(write(1, "'v':'a','ref':'R1','sum':950,'state':'paid'"))
        .containsExactly(new AssetEvent.Voided("a", "R1", 0), cost("a", "R1", 950));
  }

  @Test
  void aTableThatIsPurgedCanKeepItsHistory() {
    trial = trial("deletes: ignore,", COST);
    write(1, "'v':'a','sum':5");

    assertThat(delete(1)).isEmpty();
    assertThat(take("{'id':1}", null).events()).isEmpty();
  }

  @Test
  void theLedgerAlwaysHoldsWhatTheTableDoes() {
    Random random = new Random(11);
    Map<String, BigDecimal> table = new HashMap<>();
    Map<String, BigDecimal> ledger = new HashMap<>();
    for (int step = 0; step < 2_000; step++) {
      int id = random.nextInt(8);
      String asset = "v" + random.nextInt(3);
      boolean deleted = random.nextInt(4) == 0;
      table.keySet().removeIf(place -> place.endsWith("f:" + id));
      if (!deleted) {
        table.put(asset + "f:" + id, BigDecimal.valueOf(step));
      }
      for (Event event : deleted ? delete(id) : write(id, "'v':'" + asset + "','sum':" + step)) {
        if (event instanceof AssetEvent.Cost cost) {
          ledger.put(cost.asset() + cost.id(), cost.amount());
        } else {
          ledger.remove(event.subject() + ((AssetEvent.Voided) event).id());
        }
      }
      assertThat(ledger).isEqualTo(table);
    }
  }

  @Test
  void aReplayedChangeCountsOnlyIfItsRowHasNotChangedSince() {
    try (FeedDriver driver = new FeedDriver(yaml("", COST))) {
      for (String key : List.of("1", "2")) {
        driver.send(key, json("{'op':'c','after':{'v':'a','day':20089,'total':" + key + "}}"));
      }
      driver.send("2", json("{'op':'d'}"));
      Feed.Retry retry =
          FeedDriver.feed(yaml("", COST.replace("sum", "total"))).retry((since, visitor) -> {});
      driver.rejected().forEach(rejected -> retry.add(rejected, FeedDriver.TODAY));
      retry.finish(driver::sendInternal);
      assertThat(driver.events()).containsExactly(cost("a", "f:1", 1));

      driver.send("1", null);
      assertThat(driver.events()).containsExactly(new AssetEvent.Voided("a", "f:1", 0));
    }
  }
}
