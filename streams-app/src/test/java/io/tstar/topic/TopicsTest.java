package io.tstar.topic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tstar.input.BadInputException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicsTest {
  @Test
  void theDefaultNamesAreTheReleasedOnes() {
    assertThat(Topics.DEFAULT.all())
        .extracting(TopicSpec::name)
        .contains(
            "tstar.events",
            "tstar.assessments",
            "tstar.alerts",
            "tstar.rejected",
            "tstar.units",
            "tstar-by-unit",
            "tstar-class-sums");
    assertThat(Topics.DEFAULT.inbox("shop").name()).isEqualTo("tstar.feeds.shop");
    assertThat(Topics.DEFAULT.notifyGroup()).isEqualTo("tstar-notify");
    assertThat(Topics.DEFAULT.feedApplication("shop")).isEqualTo("tstar-feeds-shop");
  }

  @ParameterizedTest
  @CsvSource({
    ",,tstar",
    ",again,again",
    "staging,,staging",
    "staging,v2,staging-v2",
    "staging,staging-v2,staging-v2"
  })
  void theApplicationIdFollowsThePrefix(String prefix, String given, String id) {
    assertThat(Topics.of(prefix, given).applicationId()).isEqualTo(id);
  }

  /** Finds the names by reflection, so that a topic added later cannot be left out of the list. */
  @Test
  void everyTopicIsListedAndBeginsWithThePrefix() throws ReflectiveOperationException {
    Topics topics = Topics.of("staging", "v2");
    List<String> names = new ArrayList<>();
    for (Method method : Topics.class.getMethods()) {
      boolean namesOne = method.getReturnType() == String.class && method.getParameterCount() == 0;
      if (namesOne && !method.getName().matches("toString|prefix|applicationId|byAsset|.*Group")) {
        names.add((String) method.invoke(topics));
      }
    }
    assertThat(topics.all()).extracting(TopicSpec::name).containsAll(names);
    assertThat(topics.all()).allMatch(spec -> spec.name().matches("staging(\\.|-v2-).+"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".a", "a b", "a/b", "é"})
  void aPrefixThatKafkaWouldRefuseIsRefused(String prefix) {
    assertThatThrownBy(() -> Topics.of(prefix, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--topic-prefix may hold only");
  }
}
