package io.tstar.kafka;

import static java.util.Objects.requireNonNullElse;

import io.tstar.input.BadInputException;
import io.tstar.input.SmallFiles;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster, and the user's settings for every client of it. They may hold secrets. */
public final class Cluster {
  private static final int PATIENCE_MILLIS = 10_000;

  private final Map<String, Object> settings;

  private Cluster(Map<String, Object> settings) {
    this.settings = Map.copyOf(settings);
  }

  /** {@code bootstrap}, if given, overrides the bootstrap.servers of the properties file. */
  public static Cluster of(@Nullable String bootstrap, @Nullable Path properties) {
    Map<String, Object> settings = read(properties);
    if (bootstrap != null) {
      settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
    }
    return new Cluster(settings);
  }

  /** Null until some flag or setting names the brokers. */
  public @Nullable String bootstrap() {
    return (String) settings.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
  }

  /** The names of the user's settings. */
  public Set<String> keys() {
    return settings.keySet();
  }

  /** The user's setting, if it is given as a whole number. Kafka judges any other value. */
  public OptionalInt number(String key) {
    String value = String.valueOf(settings.get(key));
    return value.matches("\\d{1,9}")
        ? OptionalInt.of(Integer.parseInt(value))
        : OptionalInt.empty();
  }

  /** A client's configuration: tstar's defaults for it, with the user's settings over them. */
  public Map<String, Object> config(Map<String, ?> defaults) {
    Map<String, Object> config = new HashMap<>(defaults);
    config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    config.putAll(settings);
    return config;
  }

  /** Connects, or says in one sentence why it cannot. The caller closes the result. */
  public Admin connect() {
    Admin admin;
    try {
      admin =
          Admin.create(config(Map.of(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, 60_000)));
    } catch (KafkaException e) {
      throw unusable(e);
    }
    try {
      await(
          admin
              .describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
              .clusterId());
      return admin;
    } catch (UnavailableException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
  }

  /** The result of a call to the cluster, or an {@link UnavailableException} that says why not. */
  public <T> T await(Future<T> call) {
    try {
      return call.get();
    } catch (ExecutionException e) {
      throw failure(requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("Stopped while waiting for Kafka.", e);
    }
  }

  public UnavailableException failure(Throwable cause) {
    String what =
        cause instanceof TimeoutException
            ? " cannot be reached; check the address, and any TLS or SASL settings in --kafka-config."
            : cause instanceof AuthenticationException
                ? " refused the connection: " + sentence(cause)
                : " refused a request: " + sentence(cause);
    if (cause instanceof AuthorizationException) {
      what += " Run tstar doctor with the same flags to see which ACLs are missing.";
    }
    return new UnavailableException("Kafka at " + bootstrap() + what, cause);
  }

  /** A client's complaint about its settings, which never repeats a piece of the login. */
  public RuntimeException unusable(RuntimeException e) {
    Throwable cause = e;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = sentence(cause);
    if (message.contains("bootstrap")) {
      return new UnavailableException(
          "Kafka at " + bootstrap() + " cannot be reached: " + message, e);
    }
    if (cause instanceof ClassNotFoundException
        || message.matches(".*(No LoginModule found|Class \\S+ could not be found).*")) {
      return new BadInputException(
          "The Kafka settings name a class that tstar does not have: "
              + message
              + " Put its jar in the plugins folder beside tstar, or in the one that TSTAR_PLUGINS names.",
          e);
    }
    boolean aboutLogin =
        message.contains("JAAS")
            || message.contains("control flag")
            || message.contains("not specified for key");
    return new BadInputException(
        "The Kafka settings are unusable: "
            + (aboutLogin ? "sasl.jaas.config is missing or malformed." : message),
        e);
  }

  /** A failure's message as one printable sentence. */
  public static String sentence(Throwable cause) {
    String message =
        Words.printable(requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()))
            .strip();
    return message.endsWith(".") ? message : message + ".";
  }

  private static Map<String, Object> read(@Nullable Path file) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(file == null ? "" : SmallFiles.readText(file)));
    } catch (IOException | IllegalArgumentException e) {
      throw e instanceof BadInputException bad
          ? bad
          : new BadInputException(file + " is not a properties file.", e);
    }
    Map<String, Object> settings = new HashMap<>();
    properties
        .stringPropertyNames()
        .forEach(name -> settings.put(name, properties.getProperty(name).strip()));
    return settings;
  }
}
