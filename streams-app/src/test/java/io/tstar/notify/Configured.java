package io.tstar.notify;

import io.tstar.remote.Secrets;
import io.tstar.settings.Settings;
import java.util.Map;

/** Receivers read from settings, as the monitor reads them. */
final class Configured {
  static final String SECRET = "correct horse battery staple";

  private Configured() {}

  /** The channel of a receiver with these keys, whose environment holds SECRET and this URL. */
  static Channel channel(String keys, String url) {
    String yaml =
        "notifications: {dashboardUrl: 'https://fleet.example/tstar/', receivers: {ops: {"
            + keys
            + "}}}";
    Secrets secrets = new Secrets(Map.of("SECRET", SECRET, "URL", url)::get);
    return Receiver.readAll(Settings.parse(yaml).notifications(), secrets, () -> Alerts.NOW)
        .get(0)
        .channel();
  }
}
