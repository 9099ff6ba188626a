package io.tstar.feed;

import io.tstar.feed.decode.SchemaRegistry;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.health.Finding;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Checks a feed's registry, and tries its mapping on the newest messages. It writes nothing. */
final class FeedCheck {
  private static final int MESSAGES_PER_PARTITION = 10;

  private FeedCheck() {}

  static List<Finding> of(TopicFeed feed, Cluster cluster, LocalDate today) {
    String subject = "The feed " + feed.name();
    List<Finding> findings = new ArrayList<>();
    try {
      SchemaRegistry registry = feed.registry();
      if (registry != null) {
        registry.requireReachable();
        findings.add(Finding.ok(subject + " reaches its schema registry."));
      }
      FeedTrial trial = FeedTrial.of(feed, today);
      List<FeedTrial.Result> results =
          new TopicReader(cluster, feed.topic())
              .newest(MESSAGES_PER_PARTITION).stream()
                  .map(
                      record ->
                          trial.take(
                              SourceRecord.of(
                                  record.key(),
                                  record.value(),
                                  record.headers(),
                                  record.timestamp())))
                  .toList();
      if (!results.isEmpty()) {
        findings.add(judge(subject, results));
      }
    } catch (UnavailableException e) {
      findings.add(Finding.problem(subject + " cannot read its messages. " + e.getMessage()));
    }
    return findings;
  }

  private static Finding judge(String subject, List<FeedTrial.Result> results) {
    String sample = " of the newest " + results.size() + " messages.";
    String advice = " Try changes with tstar feed test.";
    List<FeedTrial.Result> rejected = results.stream().filter(FeedTrial.Result::rejected).toList();
    if (!rejected.isEmpty()) {
      String text =
          subject + " rejects " + rejected.size() + sample + firstReason(rejected) + advice;
      return rejected.size() == results.size() ? Finding.problem(text) : Finding.warning(text);
    }
    long mapped = results.stream().filter(result -> !result.events().isEmpty()).count();
    return mapped > 0
        ? Finding.ok(subject + " makes events of " + mapped + sample)
        : Finding.warning(subject + " skips all" + sample + firstReason(results) + advice);
  }

  private static String firstReason(List<FeedTrial.Result> results) {
    return results.stream()
        .flatMap(result -> result.reasons().stream())
        .findFirst()
        .map(reason -> " The first reason: " + reason)
        .orElse("");
  }
}
