package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tstar.cli.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The package, unpacked outside the checkout. It runs on the Java that JAVA_HOME names. */
class PackageTest {
  /** Stands for a managed cluster's login module. The package knows it only as a plugin. */
  public static final class VendorLogin extends PlainLoginModule {}

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    Path tar = Tools.require("tar");
    Optional<Path> archive;
    try (Stream<Path> built = Files.list(Tools.ROOT.resolve("cli/target"))) {
      archive = built.filter(file -> file.toString().endsWith(".tar.gz")).findFirst();
    }
    assumeTrue(archive.isPresent(), "the distribution is built by mvn package");
    assertThat(
            Tools.run("", tar, "xzf", archive.get(), "-C", folder, "--strip-components=1").status())
        .isZero();
  }

  @Test
  void theDemoRunsWithNoWarningAndLeavesNothingBehind() throws IOException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    ProcessBuilder command =
        new ProcessBuilder(
                folder.resolve("bin/tstar").toString(), "demo", "--port", "0", "--kafka-port", "0")
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    command.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
    Process demo = command.start();
    try {
      ApiClient.eventually(
          () -> assertThat(Files.readString(out)).contains("http://127.0.0.1:", "REPLACE_NOW"));
      // It is gone already, so that not even kill -9 leaves it.
      assertThat(temporary).isDirectoryNotContaining("glob:**rocksdb*");
    } finally {
      demo.destroy();
    }
    assertThat(demo.onExit().join().exitValue()).isZero();
    assertThat(Files.readString(err)).doesNotContain("WARN");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aLoginModuleInThePluginsFolderIsUsed() throws IOException {
    String login = " required username=\"tstar\" password=\"secret\"";
    Path client =
        Files.writeString(
            folder.resolve("client.properties"),
            "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config="
                + VendorLogin.class.getName().concat(login + ";"));
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"),
            0,
            Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                    PlainLoginModule.class.getName() + login + " user_tstar=\"secret\";"))) {
      Object[] doctor = {
        folder.resolve("bin/tstar"),
        "doctor",
        "--port=0",
        "--data-dir=" + folder.resolve("data"),
        "--bootstrap=" + broker.bootstrap(),
        "--kafka-config=" + client
      };
      Tools.Run without = Tools.run("", doctor);
      assertThat(without.status()).isEqualTo(2);
      assertThat(without.err()).contains("VendorLogin", "plugins folder").doesNotContain("secret");

      pack(VendorLogin.class, folder.resolve("plugins/vendor login.jar"));
      Tools.Run with = Tools.run("", doctor);
      assertThat(with.status()).as(with.out() + with.err()).isZero();
      assertThat(with.out()).contains("vendor login.jar", "accepts the connection");
    }
  }

  private static void pack(Class<?> type, Path jar) throws IOException {
    String name = type.getName().replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream bytes = type.getResourceAsStream("/" + name)) {
      out.putNextEntry(new JarEntry(name));
      bytes.transferTo(out);
    }
  }
}
