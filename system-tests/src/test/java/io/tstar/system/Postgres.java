package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.cli.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A PostgreSQL server of the test's own, on a free loopback port, with logical replication on. */
final class Postgres implements AutoCloseable {
  final int port = EmbeddedBroker.requireFree(0);

  private final boolean root = System.getProperty("user.name").equals("root");
  private final Path programs;
  private final Path data;

  /** Skips the test if PostgreSQL is not installed. */
  Postgres(Path folder) throws IOException {
    programs = findPrograms();
    data = Files.createDirectory(folder.resolve("postgres"));
    if (root) {
      // The server refuses to run as root, so it runs as the user that its package made.
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
      Files.setOwner(
          data,
          data.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
    }
    run("initdb", "--username=test", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
    String options =
        "-p "
            + port
            + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c wal_level=logical -c fsync=off";
    run("pg_ctl", "start", "--wait", "--log=" + data.resolve("log"), "-o", options);
  }

  void execute(String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=test");
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() {
    run("pg_ctl", "stop", "--wait", "--mode=immediate");
  }

  private void run(String program, String... arguments) {
    List<Object> command =
        new ArrayList<>(root ? List.of("runuser", "-u", "postgres", "--") : List.of());
    command.addAll(List.of(programs.resolve(program), "-D", data));
    command.addAll(List.of(arguments));
    Tools.Run run = Tools.run("", command.toArray());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }

  /** Debian keeps the server's programs off the PATH, in a folder for each version. */
  private static Path findPrograms() {
    for (int version = 30; version >= 12; version--) {
      Path folder = Path.of("/usr/lib/postgresql/" + version + "/bin");
      if (Files.isExecutable(folder.resolve("initdb"))) {
        return folder;
      }
    }
    return Tools.require("initdb").getParent();
  }
}
