package io.tstar.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.fleet.Page;
import io.tstar.http.Services;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.kafka.TopicWriter;
import io.tstar.stream.RejectedRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends one stretch of a feed's outstanding rejected messages through the feed again. */
final class RejectedReplay {
  private static final int PAGE = 200;
  private static final int PAGES_PER_REQUEST = 100;
  private static final int REASONS_LISTED = 20;

  /**
   * What became of the messages.
   *
   * @param skipped those that the feed now passes over
   * @param rejected those that still fail, counted by their present reasons in {@code reasons}
   * @param superseded the events left out because a newer correction has come
   * @param next the cursor from which to go on, or null at the end
   */
  record Result(
      long replayed,
      long skipped,
      long rejected,
      long superseded,
      Map<String, Long> reasons,
      @Nullable String next) {}

  private final Feed feed;
  private final Feed.Retry retry;
  private final Services services;
  private final boolean dismiss;
  private final List<String> settled = new ArrayList<>();
  private final Map<String, Long> reasons = new LinkedHashMap<>();
  private long replayed;
  private long skipped;
  private long rejected;

  /** With {@code dismiss}, messages that still fail are taken off the list too. */
  RejectedReplay(Feed feed, LaterEvents laterEvents, Services services, boolean dismiss) {
    this.feed = feed;
    this.services = services;
    this.dismiss = dismiss;
    retry = feed.retry(laterEvents);
  }

  Result run(@Nullable String cursor, boolean dryRun) {
    TopicWriter.Batch batch = services.batch();
    String next = cursor;
    int pages = 0;
    do {
      Page<byte[]> page = services.fleet().rejected(feed.name(), false, next, PAGE);
      page.items().forEach(this::take);
      next = page.next();
    } while (next != null && ++pages < PAGES_PER_REQUEST);
    Feed.Writes writes = dryRun ? (topic, key, value) -> {} : batch::write;
    long superseded = retry.finish(writes);
    // A message leaves the list only once its events are safe.
    batch.flush();
    settled.forEach(id -> writes.write(services.stream().topics().rejected(), id, new byte[0]));
    batch.flush();
    return new Result(replayed, skipped, rejected, superseded, reasons, next);
  }

  private void take(byte[] json) {
    RejectedRecord record = Json.read(json, RejectedRecord.class);
    try {
      if (record.truncated()) {
        throw new BadInputException("The message was too long to be kept whole; send it again.");
      }
      if (retry.add(record, services.today())) {
        replayed++;
      } else {
        skipped++;
      }
    } catch (BadInputException e) {
      rejected++;
      String reason = String.valueOf(e.getMessage());
      if (reasons.size() < REASONS_LISTED || reasons.containsKey(reason)) {
        reasons.merge(reason, 1L, Long::sum);
      }
      if (!dismiss) {
        return;
      }
    }
    settled.add(Json.read(json, JsonNode.class).path("id").asText());
  }
}
