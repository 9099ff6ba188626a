package io.tstar.notify;

import io.tstar.input.Section;
import io.tstar.remote.Secrets;
import io.tstar.remote.WebAddress;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Someone to tell: which alerts, how soon, and by what means. */
record Receiver(String name, Route route, Pacing pacing, Channel channel) {
  private static final Map<String, List<String>> KEYS_BY_TYPE =
      new TreeMap<>(
          Map.of(
              "webhook", List.of("url", "secret"),
              "slack", List.of("url"),
              "email", List.of("host", "port", "security", "username", "password", "from", "to")));

  static List<Receiver> readAll(Section notifications, Secrets secrets, InstantSource clock) {
    notifications.allowing(
        "dashboardUrl", "waitSeconds", "longestWaitSeconds", "digestAbove", "receivers");
    Pacing pacing = Pacing.read(notifications);
    Wording wording =
        new Wording(
            notifications.has("dashboardUrl")
                ? WebAddress.of(notifications.text("dashboardUrl"), notifications, "dashboardUrl")
                : null);
    Section named = notifications.section("receivers");
    List<Receiver> receivers = new ArrayList<>();
    Map<URI, Throttle> throttles = new HashMap<>();
    for (String name : named.keys()) {
      if (!name.matches("[\\w.-]{1,64}")) {
        throw notifications.error(
            "receivers",
            "must have names of up to 64 letters, digits, dots, dashes and underscores");
      }
      Section settings = named.section(name);
      Channel channel = channel(settings, secrets, wording, clock, throttles);
      receivers.add(new Receiver(name, Route.read(settings), pacing, channel));
    }
    return receivers;
  }

  private static Channel channel(
      Section settings,
      Secrets secrets,
      Wording wording,
      InstantSource clock,
      Map<URI, Throttle> throttles) {
    String type = settings.text("type", "").toLowerCase(Locale.ROOT);
    List<String> own = KEYS_BY_TYPE.get(type);
    if (own == null) {
      throw settings.error("type", "must be one of " + String.join(", ", KEYS_BY_TYPE.keySet()));
    }
    settings.allowing(
        Stream.concat(Stream.of("type", "classes", "alerts", "timeoutSeconds"), own.stream())
            .toArray(String[]::new));
    Duration timeout = Pacing.seconds(settings.number("timeoutSeconds", 15, 0.1, 120));
    return switch (type) {
      case "webhook" -> new WebhookChannel(settings, secrets, timeout, wording, clock);
      case "slack" -> new SlackChannel(settings, secrets, timeout, wording, throttles);
      default -> new MailChannel(settings, secrets, timeout, wording);
    };
  }
}
