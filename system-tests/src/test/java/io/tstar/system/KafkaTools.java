package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.internals.Exit;

/**
 * Runs a shell script that calls Kafka's command-line tools. Bash reads the script, and each call
 * then goes to the tool's real main class in this process, which saves starting a JVM for each.
 */
final class KafkaTools {
  private static final Map<String, String> MAIN_CLASSES =
      Map.of(
          "kafka-acls.sh", "org.apache.kafka.tools.AclCommand",
          "kafka-topics.sh", "org.apache.kafka.tools.TopicCommand",
          "kafka-configs.sh", "org.apache.kafka.tools.ConfigCommand",
          "kafka-reassign-partitions.sh",
              "org.apache.kafka.tools.reassign.ReassignPartitionsCommand");

  private KafkaTools() {}

  /** {@code folder} is the working directory, which holds admin.properties. */
  static void run(Path folder, String script) {
    String recorders =
        MAIN_CLASSES.keySet().stream()
            .map(tool -> tool + "() { printf '%s\\t' " + tool + " \"$@\"; echo; }\n")
            .collect(Collectors.joining());
    Tools.Run calls =
        Tools.run("cd \"$1\"\n" + recorders + script, Tools.require("bash"), "-eus", folder);
    assertThat(calls.status()).as(calls.err()).isZero();
    assertThat(calls.out()).isNotBlank();
    for (String call : calls.out().lines().toList()) {
      List<String> words = Arrays.asList(call.strip().split("\t", -1));
      call(
          MAIN_CLASSES.get(words.get(0)),
          words.stream()
              .skip(1)
              .map(word -> word.matches("\\w+\\.(properties|json)") ? folder + "/" + word : word)
              .toArray(String[]::new));
    }
  }

  private static void call(String mainClass, String[] arguments) {
    Exit.setExitProcedure(
        (status, message) -> assertThat(status).as(String.join(" ", arguments)).isZero());
    try {
      Class.forName(mainClass).getMethod("main", String[].class).invoke(null, (Object) arguments);
    } catch (InvocationTargetException e) {
      throw new AssertionError(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(mainClass, e);
    } finally {
      Exit.resetExitProcedure();
    }
  }
}
