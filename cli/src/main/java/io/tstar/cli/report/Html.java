package io.tstar.cli.report;

import io.tstar.input.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Markup. Whatever is put into it is escaped, unless it is markup itself. */
record Html(String markup) {
  static final Html NOTHING = new Html("");

  /** Fills each {@code {}} of a constant template; null shows as a dash. */
  static Html of(String template, @Nullable Object... values) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      out.append(template, from, hole).append(escaped(value));
      from = hole + 2;
    }
    return new Html(out.append(template, from, template.length()).toString());
  }

  static Html join(Stream<Html> parts) {
    return new Html(parts.map(Html::markup).collect(Collectors.joining("\n")));
  }

  /** Headings that begin with "&gt;" align their columns to the right. */
  static Html table(List<String> headings, Stream<List<?>> rows) {
    List<String> names = headings.stream().map(heading -> heading.replace(">", "")).toList();
    return of(
        "<div class=\"scroll\" tabindex=\"0\"><table><thead>{}</thead><tbody>{}</tbody></table></div>",
        row("th", headings, names),
        join(rows.map(cells -> row("td", headings, cells))));
  }

  private static Html row(String tag, List<String> headings, List<?> cells) {
    return of(
        "<tr>{}</tr>",
        join(
            IntStream.range(0, cells.size())
                .mapToObj(
                    i ->
                        of(
                            "<{} class=\"{}\">{}</{}>",
                            tag,
                            headings.get(i).startsWith(">") ? "n" : "t",
                            cells.get(i),
                            tag))));
  }

  private static String escaped(@Nullable Object value) {
    if (value instanceof Html html) {
      return html.markup;
    }
    return Words.printable(value == null ? "–" : value.toString())
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
