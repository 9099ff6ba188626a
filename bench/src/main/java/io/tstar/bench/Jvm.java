package io.tstar.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts a class as a process, with the launcher's collector and a 512 MB heap. */
final class Jvm {
  private Jvm() {}

  /** Takes any further JVM options, then the class and its arguments. */
  static Process start(Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path")));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Runs it to its end. */
  static double seconds(Object... arguments) throws IOException, InterruptedException {
    long start = System.nanoTime();
    int status = start(arguments).waitFor();
    if (status != 0) {
      throw new IllegalStateException(
          Arrays.toString(arguments) + " ended with status " + status + ".");
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
