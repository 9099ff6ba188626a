package io.tstar.http;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the sender of a file has said about reading it.
 *
 * @param pairs each as {@code name=value}, the form in which they are remembered
 */
record UploadOptions(List<String> pairs) {
  private static final List<String> NAMES =
      List.of("assets", "date-order", "decimal-mark", "map", "match", "asset", "encoding", "sheet");

  static UploadOptions in(Map<String, List<String>> query) {
    List<String> pairs = new ArrayList<>();
    for (String name : NAMES) {
      query.getOrDefault(name, List.of()).forEach(value -> pairs.add(name + '=' + value));
    }
    return new UploadOptions(pairs);
  }

  boolean listsAssets() {
    return pairs.contains("assets=true");
  }

  ReadOptions forReader(Settings settings, LocalDate today) {
    Map<String, List<String>> query = new HashMap<>();
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      query.computeIfAbsent(parts[0], unused -> new ArrayList<>()).add(parts[parts.length - 1]);
    }
    return ReadOptions.fromParameters(query, settings, today);
  }

  /** Those that hold for any file with this header; the next may be of another asset or year. */
  List<String> lasting() {
    return pairs.stream().filter(pair -> !pair.matches("(?s)asset=.*|map=year=\\d{4}")).toList();
  }
}
