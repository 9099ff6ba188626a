package io.tstar.doctor;

import io.tstar.health.Finding;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.kafka.Cluster;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.IllegalSaslStateException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Connects to the cluster, or finds out why that fails. A closed port, missing TLS, a missing login
 * and a wrongly advertised address all look like one time-out to a Kafka client, so each is tried
 * for by itself.
 */
record ConnectionCheck(Cluster cluster, Consumer<Finding> report) {
  private static final int PATIENCE_MILLIS = 4_000;

  /** Null, with a problem reported, if there is no connection. The caller closes the result. */
  @Nullable Admin connect() {
    InetSocketAddress open = firstOpenAddress();
    if (open == null) {
      return null;
    }
    Admin admin;
    try {
      admin = cluster.connect();
    } catch (UnavailableException e) {
      report.accept(Finding.problem(diagnose(open, e)));
      return null;
    }
    try {
      reportBrokers(cluster.await(admin.describeCluster().nodes()));
      return admin;
    } catch (UnavailableException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
  }

  private @Nullable InetSocketAddress firstOpenAddress() {
    List<String> faults = new ArrayList<>();
    for (String address : String.valueOf(cluster.bootstrap()).strip().split("\\s*,\\s*", -1)) {
      String host = Utils.getHost(address);
      Integer port = address.matches(".*:\\d{1,5}") ? Utils.getPort(address) : null;
      if (host == null || port == null || port > 65_535) {
        faults.add(Words.printable(address) + " is not host:port");
        continue;
      }
      String fault = whyClosed(host, port);
      if (fault == null) {
        return new InetSocketAddress(host, port);
      }
      faults.add(fault);
    }
    report.accept(
        Finding.problem(
            "Kafka cannot be reached: %s. Check --bootstrap, that the brokers run, and any firewall."
                .formatted(String.join("; ", faults))));
    return null;
  }

  private void reportBrokers(Collection<Node> brokers) {
    report.accept(
        Finding.ok(
            "Kafka at %s accepts the connection (%s), and has %s."
                .formatted(
                    cluster.bootstrap(), protocol(), Words.count(brokers.size(), "broker"))));
    for (Node broker : brokers) {
      String fault = whyClosed(broker.host(), broker.port());
      if (fault != null) {
        report.accept(
            Finding.problem(
                "Broker %d cannot be reached at the address that it advertises: %s. Open the way to it, or correct its advertised.listeners."
                    .formatted(broker.id(), fault)));
      }
    }
  }

  private String diagnose(InetSocketAddress open, UnavailableException failure) {
    String kafka = "Kafka at " + cluster.bootstrap();
    Throwable cause = failure.getCause();
    boolean tls = protocol().endsWith("SSL");
    boolean sasl = protocol().startsWith("SASL");
    if (cause instanceof SslAuthenticationException) {
      return "The TLS handshake with %s failed: %s Check that ssl.truststore.location holds the authority that signed the brokers' certificates, that those name the host you connect to, and ssl.keystore.location if the brokers ask for a certificate."
          .formatted(kafka, Cluster.sentence(rootOf(cause)));
    }
    if (cause instanceof IllegalSaslStateException) {
      return "%s takes no login on this port. Set security.protocol=%s in --kafka-config, or use its SASL port."
          .formatted(kafka, tls ? "SSL" : "PLAINTEXT");
    }
    if (cause instanceof AuthenticationException) {
      return "%s refused the login: %s Check sasl.mechanism and sasl.jaas.config in --kafka-config."
          .formatted(kafka, Cluster.sentence(cause));
    }
    Collection<String> advertised = advertisedAddresses();
    if (advertised != null) {
      return "%s answers, but then sends clients to addresses that cannot be reached from here%s. Correct the brokers' advertised.listeners."
          .formatted(kafka, advertised.isEmpty() ? "" : ": " + String.join(", ", advertised));
    }
    if (speaksTls(open) != tls) {
      return tls
          ? "%s does not speak TLS on this port. Use its TLS port, or set security.protocol=%s in --kafka-config."
              .formatted(kafka, sasl ? "SASL_PLAINTEXT" : "PLAINTEXT")
          : "%s speaks TLS on this port. Set security.protocol=%s in --kafka-config."
              .formatted(kafka, sasl ? "SASL_SSL" : "SSL, or SASL_SSL with a login,");
    }
    return sasl
        ? "The port of %s is open, but no Kafka broker answers there. Check --bootstrap."
            .formatted(kafka)
        : "The port of %s is open, but it does not answer. If it is Kafka's port, it wants a login: set security.protocol=%s, sasl.mechanism and sasl.jaas.config in --kafka-config."
            .formatted(kafka, tls ? "SASL_SSL" : "SASL_PLAINTEXT");
  }

  /**
   * The leaders' addresses, or null if the broker does not answer at all. A consumer gets these
   * from the bootstrap broker itself, whereas an admin client first moves to an advertised address.
   */
  private @Nullable Collection<String> advertisedAddresses() {
    Map<String, Object> config = cluster.config(Map.of());
    config.remove(ConsumerConfig.GROUP_ID_CONFIG);
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      return new TreeSet<>(
          consumer.listTopics(Duration.ofMillis(PATIENCE_MILLIS)).values().stream()
              .flatMap(List::stream)
              .map(PartitionInfo::leader)
              .filter(Objects::nonNull)
              .map(leader -> leader.host() + ":" + leader.port())
              .toList());
    } catch (KafkaException e) {
      return null;
    }
  }

  private String protocol() {
    return String.valueOf(
            cluster
                .config(Map.of(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT"))
                .get(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG))
        .toUpperCase(Locale.ROOT);
  }

  private static @Nullable String whyClosed(String host, int port) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
      return null;
    } catch (UnknownHostException e) {
      return "the name " + Words.printable(host) + " is not known";
    } catch (IOException e) {
      return "nothing accepts connections at " + Words.printable(host) + ":" + port;
    }
  }

  /** A certificate, even one that this machine does not trust, shows that the port speaks TLS. */
  private static boolean speaksTls(InetSocketAddress address) {
    try (SSLSocket socket = (SSLSocket) SSLSocketFactory.getDefault().createSocket()) {
      socket.connect(address, PATIENCE_MILLIS);
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.startHandshake();
      return true;
    } catch (IOException e) {
      return e.getCause() instanceof CertificateException;
    }
  }

  private static Throwable rootOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootOf(cause);
  }
}
