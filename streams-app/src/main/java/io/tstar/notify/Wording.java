package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.alert.Alert;
import io.tstar.input.Words;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A message in words. Each piece is one line of plain text. */
final class Wording {
  private final @Nullable String dashboard;

  Wording(@Nullable URI dashboard) {
    this.dashboard =
        dashboard == null ? null : dashboard.toASCIIString().replaceAll("/*(#.*)?$", "");
  }

  String title(Message message) {
    if (message instanceof Message.Digest digest) {
      StringJoiner counts = new StringJoiner(", ", "Fleet update: ", "");
      digest
          .counts()
          .forEach(
              (type, count) -> {
                if (count > 0) {
                  String what = label(type).toLowerCase(Locale.ROOT);
                  counts.add(
                      Words.decimal(count, 0)
                          + (type.equals(Notice.CLEARED) ? " " : " to ")
                          + what);
                }
              });
      return counts.toString();
    }
    return headline(message.notices().get(0));
  }

  /** What follows the title, naming at most this many of a digest's alerts. */
  List<String> paragraphs(Message message, int mostListed) {
    List<String> paragraphs = new ArrayList<>();
    if (message instanceof Message.Digest digest) {
      digest.notices().stream()
          .limit(mostListed)
          .forEach(notice -> paragraphs.add(headline(notice) + ". " + oneLine(notice.reason())));
      int more = digest.total() - paragraphs.size();
      if (more > 0) {
        paragraphs.add("The dashboard lists " + Words.decimal(more, 0) + " more.");
      }
      paragraphs.add("Reference " + digest.id() + ".");
    } else {
      Notice notice = message.notices().get(0);
      if (!notice.reason().isBlank()) {
        paragraphs.add(oneLine(notice.reason()));
      }
      paragraphs.add(
          oneLine(
              "Class "
                  + notice.assetClass()
                  + ", "
                  + notice.date()
                  + (notice.clears() ? "" : ", cause: " + notice.cause())
                  + ". Alert "
                  + notice.id()
                  + "."));
    }
    return paragraphs;
  }

  /** The dashboard's page for the message, if the dashboard's address is known. */
  @Nullable String link(Message message) {
    if (dashboard == null) {
      return null;
    }
    return message instanceof Message.Single single && single.notice().kind().equals(Alert.ASSET)
        ? dashboard
            + "/#/assets/"
            + URLEncoder.encode(single.notice().asset(), UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
        : dashboard + "/";
  }

  static String shorten(String text, int longest) {
    if (text.codePointCount(0, text.length()) <= longest) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, longest - 3)) + "...";
  }

  private static String headline(Notice notice) {
    String name = notice.name().isBlank() ? "" : " (" + notice.name() + ")";
    return oneLine(label(notice.type()) + ": " + notice.asset() + name + cause(notice));
  }

  /**
   * What raised the alert, since a reader acts differently on each. A clearing names none, because
   * its cause is that of the alert which it withdraws.
   */
  private static String cause(Notice notice) {
    if (notice.clears()) {
      return "";
    }
    return switch (notice.cause()) {
      case Alert.BY_POLICY -> ", by your policy";
      case Alert.BY_QUOTE -> ", on a repair quote";
      // Costs are the usual cause. Their headline stays bare, as mail filters and programs know it.
      default -> "";
    };
  }

  private static String label(String type) {
    return switch (type) {
      case Notice.REPLACE_NOW -> "Replace now";
      case Notice.REPLACE_SOON -> "Replace soon";
      default -> "Cleared";
    };
  }

  private static String oneLine(String text) {
    return Words.printable(text).replaceAll("\\v", " ");
  }
}
