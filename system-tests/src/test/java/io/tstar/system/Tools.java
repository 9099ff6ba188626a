package io.tstar.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tstar.cli.Main;
import io.tstar.cli.terminal.Console;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The checkout, and the outside programs that some tests need. */
final class Tools {
  /** Tests run in their module's folder. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private Tools() {}

  /** The first of these programs that is on the PATH; with none, the test skips and says so. */
  static Path require(String... names) {
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(
                name ->
                    Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), names[0] + " is not installed");
    return found.get();
  }

  /** What a program printed, and how it ended. */
  record Run(int status, String out, String err) {}

  /** Runs a program in the checkout to its end. */
  static Run run(String input, Object... command) {
    try {
      Path folder = Files.createTempDirectory("tstar-run");
      Path in = Files.writeString(folder.resolve("in"), input);
      Path out = folder.resolve("out");
      Path err = folder.resolve("err");
      Process process =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .directory(ROOT.toFile())
              .redirectInput(in.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      if (!process.waitFor(3, TimeUnit.MINUTES)) {
        process.destroyForcibly();
      }
      Run run = new Run(process.waitFor(), Files.readString(out), Files.readString(err));
      for (Path path : List.of(in, out, err, folder)) {
        Files.delete(path);
      }
      return run;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a tstar command in this process. */
  static Run tstar(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err));
    return new Run(
        Main.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new)),
        out.toString(),
        err.toString());
  }
}
