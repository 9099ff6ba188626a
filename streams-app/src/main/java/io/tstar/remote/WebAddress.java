package io.tstar.remote;

import io.tstar.input.Section;
import java.net.URI;
import java.net.URISyntaxException;

/** Checks a web address from the settings. No error shows it, since it may hold a token. */
public final class WebAddress {
  private WebAddress() {}

  public static URI of(String text, Section owner, String key) {
    try {
      URI address = new URI(text);
      String scheme = address.getScheme();
      if (("http".equalsIgnoreCase(scheme) || "https".equalsIgnoreCase(scheme))
          && address.getHost() != null
          && address.getPort() <= 65_535
          && address.getUserInfo() == null) {
        return address;
      }
    } catch (URISyntaxException e) {
      // Its message holds the address.
    }
    throw owner.error(key, "must be an http or https address, with no user name or password in it");
  }
}
