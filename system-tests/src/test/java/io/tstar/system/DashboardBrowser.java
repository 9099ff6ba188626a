package io.tstar.system;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The installed Chromium, which notes every fault of the pages that it opens. */
final class DashboardBrowser implements AutoCloseable {
  private static final List<String> OFF_THE_NETWORK =
      List.of(
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync");

  private final Playwright playwright;
  private final Browser browser;
  private final List<String> faults = new ArrayList<>();

  DashboardBrowser() {
    Path chromium = Tools.require("chromium", "chromium-browser", "google-chrome");
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(chromium)
                    .setArgs(OFF_THE_NETWORK));
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
  }

  /** Opens the part of the address after "#", signed in through the browser's login box. */
  Page open(URI monitor, String token, String route) {
    Page page =
        browser
            .newContext(new Browser.NewContextOptions().setHttpCredentials("anyone", token))
            .newPage();
    page.onPageError(faults::add);
    page.onDialog(
        dialog -> {
          faults.add("A script opened a dialog: " + dialog.message());
          dialog.dismiss();
        });
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(monitor + "/") && !request.url().startsWith("data:")) {
            faults.add("Fetched from outside: " + request.url());
          }
        });
    page.navigate(monitor + "/#" + route);
    return page;
  }

  /** Closes the open pages, and gives their faults. */
  List<String> closePages() {
    browser.contexts().forEach(context -> context.close());
    List<String> found = List.copyOf(faults);
    faults.clear();
    return found;
  }

  @Override
  public void close() {
    playwright.close();
  }
}
