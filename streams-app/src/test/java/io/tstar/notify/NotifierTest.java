package io.tstar.notify;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.settings.Settings;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotifierTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          type: pager | ops.type must be one of email, slack, webhook
          type: slack, url: 'https://chat.example/T0KEN' | ops.url must say where the secret is
          type: slack, url: {env: 'https://chat.example/T0KEN'} | ops.url.env names an environment variable that is not set
          type: slack, url: {file: 'no/T0KEN'} | ops.url.file names a file that is missing
          type: slack, url: {env: BAD_URL} | ops.url must be an http or https address
          type: slack, url: {env: URL}, clases: [van] | the nearest is classes
          type: slack, url: {env: URL}, alerts: [REPLACE_NOV] | the nearest type is REPLACE_NOW
          type: slack, url: {env: URL}, alerts: [cleared] | ops.alerts must list REPLACE_NOW or
          type: webhook, url: 'https://me:T0KEN@erp.example' | with no user name or password
          type: webhook, url: 'https://erp.example' | ops.secret must say where
          type: webhook, url: 'https://erp.example', secret: {env: SHORT} | ops.secret must be at least 16 bytes
          type: email, host: mx.example, from: a@x.example | ops.to must list
          type: email, host: 'mx.example:25' | ops.host must be a host name alone
          type: email, host: mx.example, from: nobody | which is not one mail address
          type: email, host: mx.example, security: none, username: a, password: {env: SHORT} | in the clear
          """)
  void badSettingsAreNamedAndNoSecretIsShown(String keys, String complaint) {
    Section section =
        Settings.parse("notifications: {receivers: {ops: {" + keys + "}}}").notifications();
    Map<String, String> environment =
        Map.of(
            "URL",
            "https://chat.example/T0KEN",
            "BAD_URL",
            "https://chat.example/T0KEN ^",
            "SHORT",
            "T0KEN");

    assertThatThrownBy(() -> Notifier.configure(section, environment::get))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("T0KEN")
        .hasNoCause();
  }
}
