package io.tstar.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The YAML and JSON files that ship with tstar. */
final class OpsFiles {
  private OpsFiles() {}

  static JsonNode read(String path) {
    try {
      return new YAMLMapper().readTree(Tools.ROOT.resolve(path).toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every query of every Grafana dashboard. */
  static List<String> dashboardQueries() throws IOException {
    try (Stream<Path> files = Files.list(Tools.ROOT.resolve("grafana/dashboards"))) {
      return files
          .flatMap(file -> read(file.toString()).findValuesAsText("expr").stream())
          .toList();
    }
  }
}
