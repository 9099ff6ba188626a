package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.notify.DeliveryException.Fault;
import io.tstar.remote.Secrets;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message.RecipientType;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends plain-text mail over SMTP. */
final class MailChannel implements Channel {
  private static final Logger LOG = LoggerFactory.getLogger(MailChannel.class);
  private static final int MOST_LISTED = 200;
  private static final int TOO_LARGE = 552;
  private static final int LONGEST_SUBJECT = 150;
  private static final Map<String, Integer> USUAL_PORTS =
      Map.of("starttls", 587, "tls", 465, "none", 25);

  private final Properties smtp = new Properties();
  private final String place;
  private final @Nullable String username;
  private final @Nullable String password;
  private final InternetAddress from;
  private final Address[] to;
  private final Duration timeout;
  private final Wording wording;

  MailChannel(Section settings, Secrets secrets, Duration timeout, Wording wording) {
    this.timeout = timeout;
    this.wording = wording;
    place = settings.pathOf("to");
    String host = settings.text("host");
    if (!host.matches("[\\w.:-]+") || host.matches("[^:]*:\\d+")) {
      throw settings.error("host", "must be a host name alone; its port has a key of its own");
    }
    String security = settings.choice("security", "starttls", List.of("starttls", "tls", "none"));
    int port = settings.integer("port", requireNonNull(USUAL_PORTS.get(security)), 1, 65_535);
    boolean login = settings.has("username") || settings.has("password");
    username = login ? settings.text("username") : null;
    password = login ? secrets.read(settings, "password") : null;
    if (login
        && security.equals("none")
        && !List.of("localhost", "127.0.0.1", "::1").contains(host)) {
      throw settings.error(
          "security", "must be starttls or tls, or the password would travel in the clear");
    }
    from = address(settings.text("from"), settings, "from");
    to =
        settings.texts("to").stream()
            .map(text -> address(text, settings, "to"))
            .toArray(Address[]::new);
    if (to.length == 0) {
      throw settings.error("to", "must list at least one address");
    }
    Map.of(
            "host",
            host,
            "port",
            port,
            "auth",
            login,
            "ssl.enable",
            security.equals("tls"),
            "starttls.enable",
            security.equals("starttls"),
            "starttls.required",
            security.equals("starttls"),
            "ssl.checkserveridentity",
            true,
            "socketFactory.fallback",
            false,
            "sendpartial",
            true,
            "quitwait",
            false)
        .forEach((key, value) -> smtp.setProperty("mail.smtp." + key, value.toString()));
  }

  /** What is said to the mail server. */
  private interface Conversation {
    void hold(Session session) throws MessagingException;
  }

  @Override
  public void send(Message message) throws DeliveryException, InterruptedException {
    converse(session -> Transport.send(mail(message, session), username, password));
  }

  @Override
  public String probe() throws DeliveryException, InterruptedException {
    converse(
        session -> {
          try (Transport transport = session.getTransport("smtp")) {
            transport.connect(username, password);
          }
        });
    return username == null
        ? "has a mail server that answers"
        : "has a mail server that accepts its login";
  }

  @Override
  public DigestSize digestSize() {
    return DigestSize.cuttingDown(MOST_LISTED);
  }

  private void converse(Conversation conversation) throws DeliveryException, InterruptedException {
    try (MailSockets sockets = new MailSockets()) {
      Properties properties = new Properties();
      properties.putAll(smtp);
      properties.put("mail.smtp.socketFactory", sockets);
      FutureTask<Conversation> exchange =
          new FutureTask<>(
              () -> {
                conversation.hold(Session.getInstance(properties));
                return conversation;
              });
      Thread thread = new Thread(exchange, "tstar-mail");
      thread.setDaemon(true);
      thread.start();
      exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      judge(requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException | IOException e) {
      throw DeliveryException.from(e);
    }
  }

  /** Lets a failure pass if trying again would only repeat the mail to those who have it. */
  private void judge(Throwable failure) throws DeliveryException {
    if (failure instanceof AuthenticationFailedException) {
      throw new DeliveryException("the mail server refused the user name or password");
    }
    if (failure instanceof SMTPSendFailedException refusal) {
      int code = refusal.getReturnCode();
      // The lone dot ends a mail's text, so an answer to it is about what the mail says.
      if (code == TOO_LARGE || (code / 100 == 5 && ".".equals(refusal.getCommand()))) {
        throw new DeliveryException(
            "the mail server refused the message with code " + code,
            code == TOO_LARGE ? Fault.SIZE : Fault.CONTENT);
      }
    }
    if (failure instanceof SendFailedException refusal) {
      if (count(refusal.getValidSentAddresses()) == 0
          || count(refusal.getValidUnsentAddresses()) > 0) {
        throw new DeliveryException(
            "the mail server refused the message, its sender or a recipient");
      }
      LOG.warn(
          "The mail server refuses {} in {}.",
          Arrays.toString(refusal.getInvalidAddresses()),
          place);
    } else if (String.valueOf(failure.getMessage()).startsWith("STARTTLS is required")) {
      throw new DeliveryException("the mail server does not offer STARTTLS");
    } else {
      throw DeliveryException.from(failure);
    }
  }

  private MimeMessage mail(Message message, Session session) throws MessagingException {
    MimeMessage mail =
        new MimeMessage(session) {
          @Override
          protected void updateMessageID() throws MessagingException {
            String domain = from.getAddress().substring(from.getAddress().lastIndexOf('@'));
            setHeader("Message-ID", "<tstar." + message.headerId() + domain + ">");
          }
        };
    mail.setFrom(from);
    mail.setRecipients(RecipientType.TO, to);
    // A mail reader would decode "=?" as the start of an encoded word.
    String subject = Wording.shorten(wording.title(message), LONGEST_SUBJECT).replace("=?", "= ?");
    mail.setSubject(subject, UTF_8.name());
    mail.setHeader("Auto-Submitted", "auto-generated");
    StringJoiner text = new StringJoiner("\n\n", "", "\n").add(wording.title(message));
    wording.paragraphs(message, MOST_LISTED).forEach(text::add);
    Optional.ofNullable(wording.link(message)).ifPresent(text::add);
    mail.setText(text.toString(), UTF_8.name());
    return mail;
  }

  private static int count(Address @Nullable [] addresses) {
    return addresses == null ? 0 : addresses.length;
  }

  private static InternetAddress address(String text, Section settings, String key) {
    try {
      InternetAddress parsed = new InternetAddress(Words.printable(text), true);
      if (!parsed.isGroup()) {
        return new InternetAddress(parsed.getAddress(), parsed.getPersonal(), UTF_8.name());
      }
    } catch (AddressException | IOException e) {
      // Refused below, in the settings' own terms.
    }
    throw settings.error(
        key, "holds " + BadInputException.quote(text) + ", which is not one mail address");
  }
}
