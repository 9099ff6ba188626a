package io.tstar.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.assess.Rulebook;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.rule.Market;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Policy;
import io.tstar.settings.Resale;
import io.tstar.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsLogTest {
  private static final Rulebook FILE =
      new Rulebook(
          Settings.parse(
              """
              defaults: {interestRate: 0.04, resale: {method: table, values: [0.5]}}
              classes: {Van: {policy: {maxAgeYears: 8, maxMeter: 200000}, downtimeCostPerDay: 90}}
              """));

  @Test
  void anEventOutranksTheFileKeyByKeyAndOnlyForItsClass() {
    Settings settings =
        after(change(1, "{'policy': {'maxAgeYears': 6}, 'resale': {'ratePerYear': 0.2}}"))
            .settings();
    ClassSettings van = settings.of("van");

    assertThat(van.policy()).isEqualTo(new Policy(6.0, 200_000.0));
    assertThat(van.resale()).isEqualTo(new Resale.Declining(0, 0.2));
    assertThat(settings.of("truck").resale()).isInstanceOf(Resale.Table.class);
    Map<String, SettingSource> sources = SettingSource.of("van", settings, Market.of(van));
    assertThat(sources.values())
        .extracting(SettingSource::source)
        .containsExactly("event", "class", "guessed", "event", "learned", "class", "defaults");
    assertThat(sources.get("maxAgeYears").inFile().asInt()).isEqualTo(8);
  }

  @Test
  void nullSetsTheFilesValueAside() {
    ClassSettings van =
        after(change(1, "{'policy': {'maxAgeYears': null, 'maxMeter': null}, 'resale': null}"))
            .settings()
            .of("van");

    assertThat(van.isDefault("policy")).isTrue();
    assertThat(van.isDefault("resale")).isTrue();
    assertThat(van.interestRate()).isEqualTo(0.04);
  }

  @Test
  void aWhatIfLiesOverAnEvent() {
    Settings settings = after(change(1, "{'interestRate': 0.1, 'replacementPrice': 5}")).settings();
    ClassSettings tried =
        settings.overriding(Json.mapper().valueToTree(Map.of("interestRate", 0.2))).of("van");

    assertThat(tried.interestRate()).isEqualTo(0.2);
    assertThat(tried.replacementPrice()).isEqualTo(5);
  }

  @Test
  void theLatestWinsInAnyOrderAndEmptySettingsRevert() {
    List<ClassSettingsChange> changes = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      changes.add(change(1 + i / 2, "{'replacementPrice': " + i + "}"));
    }
    long inOrder = after(changes.toArray(ClassSettingsChange[]::new)).stamp();
    changes.addAll(List.copyOf(changes));
    for (int seed = 0; seed < 5; seed++) {
      Collections.shuffle(changes, new Random(seed));
      assertThat(after(changes.toArray(ClassSettingsChange[]::new)).stamp()).isEqualTo(inOrder);
    }
    assertThat(inOrder).isNotEqualTo(FILE.stamp());
    assertThat(after(change(28, "{}"), changes.get(0)).stamp()).isEqualTo(FILE.stamp());
  }

  @Test
  void isTheSameEventAfterBeingWrittenAndRead() {
    ClassSettingsChange change =
        change(
            1,
            "{'interestRate': 1e-99999, 'replacementPrice': 3e4, 'resale': {'method': 'table', 'values': [0.50, 0]}}");
    ClassSettingsChange again =
        (ClassSettingsChange) EventReader.readMessage(EventWriter.write(change));

    assertThat(again).isEqualTo(change);
    assertThat(again.key()).isEqualTo(change.key());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'interestRate': 5}|settings.interestRate must be from 0 to 1",
        "{'policy': {'maxAge': 5}}|the nearest is maxAgeYears",
        "{'policy': 5}|settings.policy must hold keys and values",
        "{'assetType': 'boat'}|settings.assetType must be one of",
        "{'rule': 'markov'}|settings.rule cannot be set by an event",
        "{'interestRate': 1e99999999999}|cannot be read",
        "[]|settings must hold keys and values"
      })
  void namesWhatIsWrong(String settings, String complaint) {
    assertThatThrownBy(() -> change(1, settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  private static ClassSettingsChange change(int day, String settings) {
    String json =
        "{'type': 'class-settings', 'class': 'VAN.', 'time': '2026-01-%02dT00:00:00Z', 'settings': %s}"
            .formatted(day, settings);
    return (ClassSettingsChange) EventReader.readMessage(json.replace('\'', '"').getBytes(UTF_8));
  }

  private static Rulebook after(ClassSettingsChange... changes) {
    SettingsLog log = new SettingsLog();
    Rulebook rulebook = FILE;
    for (ClassSettingsChange change : changes) {
      rulebook = log.apply(change, rulebook);
    }
    return rulebook;
  }
}
