package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.feed.Feeds;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the compose stack with no Docker engine. */
class OpsComposeTest {
  private final JsonNode services = OpsFiles.read("docker-compose.yml").get("services");

  @Test
  void composeAcceptsTheFile() {
    Tools.Run run = Tools.run("", Tools.require("docker-compose"), "config", "-q");
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void alertRulesPassTheirTests() {
    Tools.Run run =
        Tools.run("", Tools.require("promtool"), "test", "rules", "prometheus/rules.test.yml");
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(OpsFiles.read("prometheus/rules.test.yml").toString())
        .contains(OpsFiles.read("prometheus/rules.yml").findValuesAsText("alert"));
  }

  @Test
  void imagesArePinnedPortsAreOnLoopbackAndMountsExist() {
    assertThat(services.findValuesAsText("image"))
        .hasSize(4)
        .allMatch(image -> image.matches("\\w+/\\w+:v?\\d+\\.\\d+\\.\\d+"));
    for (JsonNode service : services) {
      for (JsonNode port : service.path("ports")) {
        assertThat(port.asText()).startsWith("127.0.0.1:");
        assertThat(service.path("healthcheck").path("test")).isNotEmpty();
      }
      for (JsonNode volume : service.path("volumes")) {
        if (volume.asText().startsWith("./")) {
          assertThat(Tools.ROOT.resolve(volume.asText().split(":", -1)[0])).isDirectory();
        }
      }
    }
  }

  @Test
  void theTopicThatTraccarsPresetReadsIsCreatedByTheBrokersOwnImage() {
    Settings settings = Settings.parse("feeds: {trackers: {preset: traccar, unit: km}}");
    String topic =
        Feeds.configure(settings, Topics.DEFAULT, name -> null).sources().get("trackers");

    assertThat(texts(services.at("/topics/entrypoint"))).contains("--create", "--topic=" + topic);
    assertThat(services.at("/topics/image")).isEqualTo(services.at("/kafka/image"));
  }

  @Test
  void theMonitorAndTheSimulatorTakeTheirArguments() {
    List<String> serve = texts(services.at("/monitor/command"));
    serve.replaceAll(argument -> argument.replace("/run/tstar/", "no-such-folder/"));
    Tools.Run served = Tools.tstar(serve.toArray());
    assertThat(served.err())
        .as("it gets as far as reading its settings")
        .contains("no-such-folder/tstar.yaml")
        .doesNotContain("Unknown option");

    String fleet = OpsFiles.read("docker-compose.yml").get("x-fleet").asText();
    Tools.Run printed =
        Tools.tstar((Object[]) ("simulate --print-settings " + fleet).split(" ", -1));
    assertThat(printed.status()).as(printed.err()).isZero();
    assertThat(Settings.parse(printed.out()).of("courier").rule()).isEqualTo("challenger");
  }

  @Test
  void setupMakesDistinctSecretsOnceAndKeepsThem(@TempDir Path folder) throws IOException {
    List<Path> secrets =
        Stream.of("token", "read-token", "grafana-password").map(folder::resolve).toList();
    runSetupIn(folder);
    List<String> first = new ArrayList<>();
    for (Path secret : secrets) {
      first.add(Files.readString(secret));
    }
    assertThat(first).doesNotHaveDuplicates().allMatch(secret -> secret.matches("[0-9a-f]{48}"));
    assertThat(Files.getPosixFilePermissions(secrets.get(0)))
        .isEqualTo(PosixFilePermissions.fromString("r--------"));
    assertThat(folder.resolve("tstar.yaml")).hasContent("simulate --assets 1 --print-settings");

    // Only root, as which it really runs, can write over a read-only file.
    Files.delete(folder.resolve("tstar.yaml"));
    runSetupIn(folder);
    for (int i = 0; i < secrets.size(); i++) {
      assertThat(secrets.get(i)).hasContent(first.get(i));
    }
  }

  private void runSetupIn(Path folder) {
    List<String> command = texts(services.at("/setup/entrypoint"));
    String standIns = "cd \"$0\"; FLEET='--assets 1'; chown() { :; }; tstar() { echo \"$@\"; }\n";
    command.add(standIns + command.remove(command.size() - 1).replace("$$", "$"));
    command.add(folder.toString());
    Tools.Run run = Tools.run("", command.toArray());
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
