package io.tstar.topic;

import static io.tstar.topic.TopicSpec.Keeping.EVERYTHING;
import static io.tstar.topic.TopicSpec.Keeping.LATEST;
import static io.tstar.topic.TopicSpec.Keeping.ORIGINALS;

import io.tstar.input.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names of one deployment's topics and consumer groups.
 *
 * <p>Topics that users read or write are named {@code PREFIX.name}, and outlive reprocessing.
 * Internal topics and groups are named {@code APPLICATION-name}, as Kafka Streams names its own, so
 * that a new application id starts with none of them. The documented ACLs rely on these two forms.
 *
 * <p>A new topic needs a method here and a line in {@link #all}. It is then created, watched for
 * dangerous settings and checked by {@code tstar doctor}.
 */
public record Topics(String prefix, String applicationId) {
  public static final String DEFAULT_PREFIX = "tstar";
  public static final Topics DEFAULT = of(null, null);

  /** The name of the step that shares events out by asset. */
  public static final String BY_ASSET = "by-asset";

  /**
   * The names that the flags ask for. Under a prefix of the user's, an application id that does not
   * begin with it gains it, so that two deployments can both reprocess as "v2". The default prefix
   * leaves the id alone, because stored state already goes by such ids.
   */
  public static Topics of(@Nullable String prefix, @Nullable String applicationId) {
    String start = prefix == null ? DEFAULT_PREFIX : requireName("--topic-prefix", prefix, 60);
    String id = applicationId == null ? start : requireName("--application-id", applicationId, 100);
    boolean asGiven = start.equals(DEFAULT_PREFIX) || id.startsWith(start);
    return new Topics(start, asGiven ? id : start + "-" + id);
  }

  private static String requireName(String flag, String name, int longest) {
    if (!name.matches("\\w[\\w.-]*") || name.length() > longest) {
      throw new BadInputException(
          "%s may hold only letters, digits, dots and dashes, %d at most, and must begin with a letter or digit."
              .formatted(flag, longest));
    }
    return name;
  }

  /** Every topic that the monitor creates, but for those of feeds and Kafka Streams' own. */
  public List<TopicSpec> all() {
    return List.of(
        eventsSpec(),
        new TopicSpec(assessments(), LATEST, true),
        new TopicSpec(alerts(), EVERYTHING, false),
        new TopicSpec(rejected(), EVERYTHING, false),
        new TopicSpec(units(), LATEST, false),
        new TopicSpec(imports(), LATEST, false),
        new TopicSpec(classSettings(), LATEST, false),
        new TopicSpec(byUnit(), EVERYTHING, false),
        new TopicSpec(classSums(), LATEST, false));
  }

  /** The topics that a command writes when it sends straight to Kafka. */
  public List<TopicSpec> forSending() {
    return List.of(eventsSpec());
  }

  private TopicSpec eventsSpec() {
    return new TopicSpec(events(), ORIGINALS, true);
  }

  public String events() {
    return prefix + ".events";
  }

  public String assessments() {
    return prefix + ".assessments";
  }

  public String alerts() {
    return prefix + ".alerts";
  }

  public String rejected() {
    return prefix + ".rejected";
  }

  public String units() {
    return prefix + ".units";
  }

  /** The markers of each import, copied from the events topic so that they can be listed. */
  public String imports() {
    return prefix + ".imports";
  }

  /** The class-settings events, copied from the events topic so that every instance has them. */
  public String classSettings() {
    return prefix + ".class-settings";
  }

  /** Where a webhook's messages wait. Their sender forgets them once they are acknowledged. */
  public TopicSpec inbox(String feed) {
    return new TopicSpec(prefix + ".feeds." + feed, ORIGINALS, false);
  }

  /** Each partition's sum of what its assets teach each class. */
  public String classSums() {
    return applicationId + "-class-sums";
  }

  /** Group events, and the news of a line's machines, by group or line. */
  public String byUnit() {
    return applicationId + "-by-unit";
  }

  /** Events by asset. Kafka Streams creates it. */
  public String byAsset() {
    return applicationId + "-" + BY_ASSET + "-repartition";
  }

  /** The group through which all instances with this prefix know of each other. */
  public String rosterGroup() {
    return prefix + ".instances";
  }

  /** What the notifier's consumer groups begin with. */
  public String notifyGroup() {
    return applicationId + "-notify";
  }

  /** The application id, and so the consumer group, of a feed. */
  public String feedApplication(String feed) {
    return applicationId + "-feeds-" + feed;
  }
}
