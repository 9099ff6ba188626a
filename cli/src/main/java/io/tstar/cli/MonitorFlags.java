package io.tstar.cli;

import picocli.CommandLine.Option;

/** The flags of a subcommand that asks a monitor and prints its answer. */
final class MonitorFlags {
  enum Format {
    TABLE,
    JSON
  }

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The monitor's address. Default: ${DEFAULT-VALUE}.")
  private String url = "http://127.0.0.1:8080";

  @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
  private Format format = Format.TABLE;

  MonitorClient client() {
    return MonitorClient.at(url);
  }

  boolean wantsJson() {
    return format == Format.JSON;
  }
}
