package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;

/** One self-signed certificate for loopback, in the files that docs/cluster.md names. */
record Certificates(Path folder) {
  static final String PASSWORD = "a-password-for-tests";

  static Certificates makeIn(Path folder) throws IOException, GeneralSecurityException {
    Path keys = folder.resolve("client.p12");
    Tools.Run made =
        Tools.run(
            "",
            Path.of(System.getProperty("java.home"), "bin", "keytool"),
            "-genkeypair",
            "-alias",
            "test",
            "-keyalg",
            "EC",
            "-dname",
            "CN=tstar",
            "-ext",
            "SAN=ip:127.0.0.1",
            "-keystore",
            keys,
            "-storepass",
            PASSWORD);
    assertThat(made.status()).as(made.err()).isZero();
    byte[] certificate =
        KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray())
            .getCertificate("test")
            .getEncoded();
    Files.writeString(
        folder.resolve("ca.pem"),
        "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
            .formatted(Base64.getMimeEncoder().encodeToString(certificate)));
    Files.writeString(folder.resolve("secrets.properties"), "password=" + PASSWORD);
    return new Certificates(folder);
  }

  Map<String, String> brokerSettings() {
    return Map.of(
        "ssl.keystore.type",
        "PKCS12",
        "ssl.keystore.location",
        folder.resolve("client.p12").toString(),
        "ssl.keystore.password",
        PASSWORD,
        "ssl.truststore.type",
        "PEM",
        "ssl.truststore.location",
        folder.resolve("ca.pem").toString());
  }

  /** The manual's client settings for this protocol, pointed at these files. */
  String documentedClient(String protocol) throws IOException {
    return documented("security.protocol=" + protocol + "\n")
        .replace("/etc/tstar", folder.toString());
  }

  /** The code block of docs/cluster.md that begins with these words. */
  static String documented(String beginning) throws IOException {
    String page = Files.readString(Tools.ROOT.resolve("docs/cluster.md"));
    int start = page.indexOf("\n" + beginning);
    assertThat(start).isPositive();
    return page.substring(start + 1, page.indexOf("```", start));
  }
}
