package io.tstar.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.assess.Rulebook;
import io.tstar.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @Test
  void aClassOverridesTheDefaultsKeyByKey() {
    Settings settings =
        Settings.parse(
            """
            defaults: {interestRate: 0.02, resale: {initialDrop: 0.2}}
            classes:
              Bus: {period: Year, resale: {ratePerYear: 0.1}}
            categories:
              accident: [Hail]
            """);
    assertThat(settings.of("bus").resale()).isEqualTo(new Resale.Declining(0.2, 0.1));
    assertThat(settings.of("bus").interestRate()).isEqualTo(0.02);
    assertThat(settings.of("bus").periodMonths()).isEqualTo(12);
    assertThat(settings.of("van").periodMonths()).isEqualTo(3);
    assertThat(settings.categories().of("HAIL")).isEqualTo("accident");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing\n", "defaults:\n", "classes:\n  bus:\n"})
  void everyKeyIsOptional(String yaml) {
    assertThat(Settings.parse(yaml).of("bus").rule()).isEqualTo("adaptive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "defaults: {intrestRate: 0.1} | defaults.intrestRate is not a known key; the nearest is interestRate.",
        "default: {} | the nearest is defaults",
        "classes: {bus: {resale: {rate: 1}}} | classes.bus.resale.rate is not a known key; the nearest is ratePerYear",
        "defaults: {interestRate: 4} | defaults.interestRate must be from 0 to 1, not 4.",
        "defaults: {interestRate: 4%} | must be a number such as 0.15",
        "defaults: {rule: clever} | must be one of adaptive, sequential",
        "defaults: {model: cubic} | defaults.model",
        "defaults: {rule: markov} | defaults.markov",
        "defaults: {resale: {method: table}} | defaults.resale.values is missing",
        "defaults: {resale: none} | defaults.resale must hold keys and values",
        "defaults: {period: year, period: month} | Line 1",
        "defaults: [ | Line 1 is not valid YAML",
        "{classes: {a: &x {period: year}, b: *x}} | aliases are not supported"
      })
  void aBadSettingIsNamed(String yaml, String message) {
    assertThatThrownBy(() -> new Rulebook(Settings.parse(yaml)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
