package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.junit5.GreenMailExtension;
import com.icegreen.greenmail.util.ServerSetup;
import com.icegreen.greenmail.util.ServerSetupTest;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailChannelTest {
  @RegisterExtension final GreenMailExtension server = new GreenMailExtension(patient());

  private static ServerSetup patient() {
    ServerSetup setup = ServerSetupTest.SMTP.dynamicPort();
    setup.setServerStartupTimeout(30_000);
    return setup;
  }

  private static Channel channel(int port, String keys) {
    return Configured.channel(
        "type: email, host: 127.0.0.1, from: 'Flotte Süd <tstar@fleet.example>', to: [a@fleet.example, b@fleet.example], port: "
            + port
            + ", "
            + keys,
        "");
  }

  @Test
  void mailIsPlainTextAndAnAssetsNameAddsNoHeader() throws Exception {
    server.setUser("tstar@fleet.example", "tstar", Configured.SECRET);
    Message message = Alerts.replaceNow("Käfer <b>\r\nBcc: c@fleet.example");
    channel(server.getSmtp().getPort(), "security: none, username: tstar, password: {env: SECRET}")
        .send(message);

    assertThat(server.waitForIncomingEmail(30_000, 2)).isTrue();
    assertThat(server.getReceivedMessages()).hasSize(2);
    MimeMessage mail = server.getReceivedMessages()[0];
    assertThat(mail.getSubject()).isEqualTo("Replace now: Käfer <b>  Bcc: c@fleet.example");
    assertThat(mail.getHeader("Bcc")).isNull();
    assertThat(mail.getContentType()).startsWith("text/plain");
    assertThat(mail.getMessageID()).isEqualTo("<tstar." + message.id() + "@fleet.example>");
    assertThat(mail.getContent().toString())
        .contains("outweigh a new one", message.id(), "/#/assets/K%C3%A4fer");
  }

  @Test
  void aWrongPasswordIsNamedAndNotShown() {
    server.setUser("tstar@fleet.example", "tstar", "another");
    Channel channel =
        channel(
            server.getSmtp().getPort(), "security: none, username: tstar, password: {env: SECRET}");

    assertThatThrownBy(() -> channel.send(Alerts.replaceNow("A")))
        .hasMessage("the mail server refused the user name or password");
    assertThatThrownBy(channel::probe)
        .hasMessage("the mail server refused the user name or password");
  }

  @Test
  void nothingIsSentInTheClearUnlessAsked() {
    assertThatThrownBy(() -> channel(server.getSmtp().getPort(), "").send(Alerts.replaceNow("A")))
        .hasMessage("the mail server does not offer STARTTLS");
    assertThatThrownBy(
            () -> channel(server.getSmtp().getPort(), "security: tls").send(Alerts.replaceNow("A")))
        .hasMessageContaining("TLS failed");
    assertThat(server.getReceivedMessages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"552, SIZE", "554, CONTENT", "451, RECEIVER"})
  void theAnswerToAMailsTextSaysWhatIsAtFault(int code, DeliveryException.Fault fault)
      throws Exception {
    try (ServerSocket strict = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<Boolean> serving = new FutureTask<>(() -> refuseText(strict, code));
      new Thread(serving).start();

      assertThatThrownBy(
              () -> channel(strict.getLocalPort(), "security: none").send(Alerts.replaceNow("A")))
          .matches(e -> ((DeliveryException) e).fault() == fault);
      assertThat(serving.get()).isTrue();
    }
  }

  /** Speaks SMTP up to the end of one mail's text, and says whether it got that far. */
  private static boolean refuseText(ServerSocket server, int code) throws IOException {
    try (Socket caller = server.accept()) {
      BufferedReader in = new BufferedReader(new InputStreamReader(caller.getInputStream(), UTF_8));
      OutputStream out = caller.getOutputStream();
      out.write("220 ready\r\n".getBytes(UTF_8));
      while (!in.readLine().equals("DATA")) {
        out.write("250 ok\r\n".getBytes(UTF_8));
      }
      out.write("354 go on\r\n".getBytes(UTF_8));
      boolean ended = in.lines().anyMatch("."::equals);
      out.write((code + " no\r\n").getBytes(UTF_8));
      if ("RSET".equals(in.readLine())) {
        out.write("250 ok\r\n".getBytes(UTF_8));
      }
      return ended;
    }
  }

  @Test
  void aSilentServerIsHungUpOn() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel channel = channel(silent.getLocalPort(), "security: none, timeoutSeconds: 2");

      assertThatThrownBy(() -> channel.send(Alerts.replaceNow("A")))
          .hasMessage("it did not answer in time");
      silent.setSoTimeout(30_000);
      try (Socket caller = silent.accept()) {
        assertThat(caller.getInputStream().read()).isEqualTo(-1);
      }
    }
  }
}
