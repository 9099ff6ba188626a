package io.tstar.roster;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.util.List;
import org.junit.jupiter.api.Test;

class MembersTest {
  private static Instance instance(String id, String settings) {
    return Instance.of(id, id + ":8080", Settings.parse(settings));
  }

  @Test
  void theApplicationThatWasAdmittedFirstKeepsTheTopics() {
    Members members =
        Members.of(
            List.of(
                new Members.Entry(null, 1L),
                new Members.Entry(instance("newcomer", ""), null),
                new Members.Entry(instance("meanwhile", ""), 900L),
                new Members.Entry(instance("tstar", ""), 500L)));
    assertThat(members.refusalOf(Topics.DEFAULT)).isNull();
    assertThat(members.refusalOf(Topics.of(null, "newcomer"))).contains("tstar, at tstar:8080");
    assertThat(members.refusalOf(Topics.of(null, "meanwhile"))).contains("tstar, at tstar:8080");
  }

  @Test
  void onlyWhatSettingsSayMakesThemDiffer() {
    Instance first = instance("a", "classes: {van: {period: year, rule: marginal}}");
    assertThat(
            first.differencesFrom(
                instance("a", "# Ours\nclasses:\n  van:\n    rule: marginal\n    period: year")))
        .isEmpty();
    assertThat(
            first.differencesFrom(instance("a", "classes: {car: {period: year, rule: marginal}}")))
        .containsExactly("defaults or classes");
    assertThat(instance("a", "").differencesFrom(instance("a", "notifications: {waitSeconds: 5}")))
        .containsExactly("notifications");
  }
}
