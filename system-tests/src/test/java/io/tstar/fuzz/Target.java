package io.tstar.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The fuzz targets, each with the inputs from which it starts. */
public enum Target {
  EVENTS,
  HISTORIES,
  TEXT,
  STORED;

  /** What Jazzer runs. */
  public static final class Fuzzer {
    private static Target target;

    private Fuzzer() {}

    /** Takes a target's name and a folder for its corpus. Classes load here, off the clock. */
    public static void fuzzerInitialize(String[] arguments) throws Exception {
      target = valueOf(arguments[0].toUpperCase(Locale.ROOT));
      for (Map.Entry<String, byte[]> input : target.inputs().entrySet()) {
        Files.write(Path.of(arguments[1], input.getKey()), input.getValue());
        target.run(input.getValue());
      }
    }

    public static void fuzzerTestOneInput(byte[] input) throws ReflectiveOperationException {
      target.run(input);
    }
  }

  void run(byte[] input) throws ReflectiveOperationException {
    switch (this) {
      case EVENTS -> FuzzEvents.check(input);
      case HISTORIES -> FuzzHistories.check(input);
      case TEXT -> FuzzText.check(input);
      case STORED -> FuzzStored.check(input);
    }
  }

  /** Its seeds and its kept findings, by name. */
  Map<String, byte[]> inputs() throws IOException {
    List<byte[]> seeds =
        switch (this) {
          case EVENTS -> FuzzEvents.seeds();
          case HISTORIES -> FuzzHistories.seeds();
          case TEXT -> FuzzText.seeds();
          case STORED -> FuzzStored.seeds();
        };
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    seeds.forEach(seed -> inputs.put("seed-" + inputs.size(), seed));
    Path findings = Path.of("src/test/resources/fuzz", name().toLowerCase(Locale.ROOT));
    if (Files.isDirectory(findings)) {
      try (Stream<Path> files = Files.list(findings)) {
        for (Path file : files.sorted().toList()) {
          inputs.put(file.getFileName().toString(), Files.readAllBytes(file));
        }
      }
    }
    return inputs;
  }
}
