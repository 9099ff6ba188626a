package io.tstar.system;

import io.tstar.cli.Main;
import io.tstar.cli.broker.EmbeddedBroker;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** tstar serve as a real process, which can be killed and started again on the same folder. */
final class MonitorProcess extends ApiClient implements AutoCloseable {
  private final Path folder;
  private final List<String> command = new ArrayList<>();
  private Process process;

  MonitorProcess(Path folder, String settings, String heap, Object... flags) throws IOException {
    super(URI.create("http://127.0.0.1:" + EmbeddedBroker.requireFree(0)), null);
    this.folder = Files.createDirectories(folder);
    Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx" + heap,
                "-XX:+UseParallelGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--port",
                address().getPort(),
                "--data-dir",
                dataDir(),
                "--config",
                Files.writeString(folder.resolve("tstar.yaml"), settings)),
            Arrays.stream(flags))
        .forEach(part -> command.add(String.valueOf(part)));
    start();
  }

  Path dataDir() {
    return folder.resolve("data");
  }

  void start() throws IOException {
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
            .start();
  }

  /** SIGKILL. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** SIGTERM; gives the exit status. */
  int stop() {
    process.destroy();
    return process.onExit().join().exitValue();
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  @Override
  public void close() {
    kill();
  }
}
