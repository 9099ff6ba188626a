package io.tstar.roster;

import io.tstar.health.Danger;
import io.tstar.topic.Topics;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The running instances that share a topic prefix, in order of seniority. The application of the
 * first one owns the output topics.
 */
public record Members(List<Instance> instances) {
  /**
   * What a member sends when it joins.
   *
   * @param instance null for the doctor, which only looks
   * @param admittedAt when it first found that its application owns the topics, or null
   */
  record Entry(@Nullable Instance instance, @Nullable Long admittedAt) {}

  /** Whoever is already at work comes before every newcomer, whatever their clocks say. */
  static Members of(List<Entry> entries) {
    return new Members(
        entries.stream()
            .sorted(
                Comparator.comparing(
                    Entry::admittedAt, Comparator.nullsLast(Comparator.<Long>naturalOrder())))
            .<Instance>mapMulti(
                (entry, instances) -> {
                  if (entry.instance() != null) {
                    instances.accept(entry.instance());
                  }
                })
            .toList());
  }

  /** Why this application may not run now, or null if it may. */
  public @Nullable String refusalOf(Topics topics) {
    if (instances.isEmpty() || instances.get(0).applicationId().equals(topics.applicationId())) {
      return null;
    }
    Instance owner = instances.get(0);
    return ("The application %s, at %s, is already writing %s and %s, so the application %s may not."
            + " Give a separate deployment its own --topic-prefix. To reprocess, first stop every instance of %s.")
        .formatted(
            owner.applicationId(),
            owner.address(),
            topics.assessments(),
            topics.alerts(),
            topics.applicationId(),
            owner.applicationId());
  }

  /** One danger for each instance of the same application whose settings are not these. */
  public List<Danger> differingFrom(Instance self) {
    return instances.stream()
        .filter(other -> other.applicationId().equals(self.applicationId()))
        .filter(other -> !other.differencesFrom(self).isEmpty())
        .map(
            other ->
                new Danger(
                    Danger.Kind.SETTINGS,
                    ("The instance at %s has other settings than this one, under %s."
                            + " Results depend on which instance does the work until all are restarted with the same file.")
                        .formatted(
                            other.address(), String.join(" and ", other.differencesFrom(self))),
                    null))
        .toList();
  }
}
