package io.tstar.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.remote.Secrets;
import io.tstar.remote.WebAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Posts to a Slack incoming webhook. Slack shows the blocks, which are plain text; {@code text} is
 * for its previews and for compatible servers, which read Markdown and mentions in it.
 */
final class SlackChannel implements Channel {
  private static final int MOST_LISTED = 15;

  /** Escaping can make text five times as long, and a block holds 3,000 characters. */
  private static final int LONGEST_PARAGRAPH = 580;

  /** Slack allows an incoming webhook one message a second. */
  private static final Duration GAP = Duration.ofSeconds(1);

  private static final String ZERO_WIDTH_SPACE = "\u200B";

  private final Endpoint endpoint;
  private final Throttle throttle;
  private final Wording wording;

  /** Receivers that post to one address share its entry in {@code throttles}. */
  SlackChannel(
      Section settings,
      Secrets secrets,
      Duration timeout,
      Wording wording,
      Map<URI, Throttle> throttles) {
    URI address = WebAddress.of(secrets.read(settings, "url"), settings, "url");
    endpoint = new Endpoint(address, timeout);
    throttle = throttles.computeIfAbsent(address, unused -> new Throttle(GAP));
    this.wording = wording;
  }

  @Override
  public void send(Message message) throws DeliveryException, InterruptedException {
    ObjectNode body = Json.mapper().createObjectNode();
    ArrayNode blocks = body.putArray("blocks");
    StringJoiner text = new StringJoiner("\n");
    List<String> paragraphs = new ArrayList<>(List.of(wording.title(message)));
    paragraphs.addAll(wording.paragraphs(message, MOST_LISTED));
    for (String paragraph : paragraphs) {
      String escaped = escape(Wording.shorten(paragraph, LONGEST_PARAGRAPH));
      section(blocks, "plain_text", escaped).put("emoji", false);
      text.add(escaped.replaceAll("[@*_~`\\]]", "$0" + ZERO_WIDTH_SPACE));
    }
    String link = wording.link(message);
    if (link != null) {
      String anchor = "<" + escape(link) + "|Open in tstar>";
      section(blocks, "mrkdwn", anchor).put("verbatim", true);
      text.add(anchor);
    }
    body.put("text", text.toString()).put("mrkdwn", false);
    body.put("unfurl_links", false).put("unfurl_media", false);
    throttle.pass(() -> endpoint.post(Json.bytes(body), Map.of()));
  }

  @Override
  public String probe() throws DeliveryException {
    return endpoint.probe();
  }

  @Override
  public DigestSize digestSize() {
    return DigestSize.cuttingDown(MOST_LISTED);
  }

  private static ObjectNode section(ArrayNode blocks, String type, String text) {
    return blocks
        .addObject()
        .put("type", "section")
        .putObject("text")
        .put("type", type)
        .put("text", text);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
