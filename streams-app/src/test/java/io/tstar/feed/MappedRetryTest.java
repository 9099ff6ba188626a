package io.tstar.feed;

import static io.tstar.feed.FeedDriver.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent;
import io.tstar.event.EventReader;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MappedRetryTest {
  private static final String RULE =
      "topic: t, events: [{type: cost, asset: v, id: id, date: day, revision: rev, amount: %s}]";
  private static final Instant LATER = FeedDriver.START.plusSeconds(60);

  private final FeedDriver driver = new FeedDriver(RULE.formatted("sum"));
  private final List<byte[]> topic = new ArrayList<>();

  @AfterEach
  void close() {
    driver.close();
  }

  /** The driver's clock stands still, so all of these are received in one millisecond. */
  private void send(String... amounts) {
    for (String amount : amounts) {
      driver.send("{'v':'a','id':'x','day':'2025-01-01'," + amount + "}");
    }
    driver.records(Topics.DEFAULT.events()).forEach(record -> topic.add(record.value()));
  }

  /** The amounts that a replay through the mended mapping writes. */
  private List<Integer> replay(List<RejectedRecord> rejected) {
    Feed.Retry retry =
        FeedDriver.feed(RULE.formatted("[sum, total]"))
            .retry((since, visitor) -> topic.forEach(json -> visitor.accept(json, LATER)));
    rejected.forEach(record -> retry.add(record, FeedDriver.TODAY));
    List<Integer> amounts = new ArrayList<>();
    long superseded =
        retry.finish(
            (name, key, json) -> {
              topic.add(json);
              amounts.add(((AssetEvent.Cost) EventReader.read(json)).amount().intValue());
            });
    assertThat(superseded).isEqualTo(rejected.size() - amounts.size());
    return amounts;
  }

  @Test
  void aMessageYieldsToALaterOneAndCorrectsAnEarlierOne() {
    send("'total':1", "'sum':2", "'total':3");
    assertThat(replay(driver.rejected())).containsExactly(3);
  }

  @Test
  void aCorrectionByHandStands() {
    send("'total':1");
    topic.add(json("not an event"));
    topic.add(json("{'type':'void','asset':'a','id':'x'}"));
    assertThat(replay(driver.rejected())).isEmpty();
  }

  @Test
  void aRemovedAssetStaysRemoved() {
    send("'total':1");
    topic.add(json("{'type':'removed','asset':'a'}"));
    assertThat(replay(driver.rejected())).isEmpty();
  }

  @Test
  void anOldRemovalErasesNothingThatCameSince() {
    send("'total':1");
    Feed.Retry retry =
        FeedDriver.feed("topic: t, events: [{type: removed, asset: v}]")
            .retry(
                (since, visitor) ->
                    visitor.accept(json("{'type':'reinstated','asset':'a'}"), LATER));
    retry.add(driver.rejected().get(0), FeedDriver.TODAY);

    assertThat(retry.finish((name, key, json) -> topic.add(json))).isOne();
    assertThat(topic).isEmpty();
  }

  @Test
  void aHigherRevisionIsReplayedThoughALowerCameLater() {
    send("'total':1,'rev':2", "'sum':2,'rev':1");
    assertThat(replay(driver.rejected())).containsExactly(1);
  }

  @Test
  void separateReplaysKeepTheMessagesOwnOrder() {
    send("'total':1", "'total':2", "'total':3");
    List<RejectedRecord> rejected = driver.rejected();
    assertThat(replay(rejected.subList(1, 2))).containsExactly(2);
    assertThat(replay(rejected.subList(0, 1))).isEmpty();
    assertThat(replay(rejected)).containsExactly(2, 3);
  }
}
