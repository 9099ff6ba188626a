package io.tstar.assess;

import static java.util.Objects.requireNonNull;

import io.tstar.adaptive.AdaptiveRule;
import io.tstar.condition.MarkovRule;
import io.tstar.published.ChallengerRule;
import io.tstar.published.MarginalRule;
import io.tstar.published.SequentialRule;
import io.tstar.rule.Rule;
import io.tstar.settings.ClassName;
import io.tstar.settings.ClassOverrides;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import io.tstar.store.Stamp;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The rule of each class, as the settings give it. Building one checks every rule's settings. */
public final class Rulebook {
  /** Raise it in a release that changes results, so that every stored asset is reassessed. */
  private static final int REVISION = 2;

  private final Settings settings;
  private final IdentityHashMap<ClassSettings, ClassModel> untaught = new IdentityHashMap<>();
  private final UnaryOperator<Rule> wrap;
  private final long categoryStamp;
  private final long stamp;

  public Rulebook(Settings settings) {
    this(settings, rule -> rule);
  }

  /** Passes each rule through {@code wrap}, by which a test can make it fail. */
  public Rulebook(Settings settings, UnaryOperator<Rule> wrap) {
    this.settings = settings;
    this.wrap = wrap;
    categoryStamp = Stamp.with(Stamp.of(settings.categoriesText()), REVISION);
    for (ClassSettings ofClass : settings.all()) {
      String written = ofClass.assetType().id() + ofClass.source().written();
      long ofSettings = Stamp.with(Stamp.of(written), categoryStamp);
      untaught.put(ofClass, ClassModel.untaught(wrap.apply(ruleFor(ofClass)), ofSettings));
    }
    stamp = untaught.values().stream().mapToLong(ClassModel::stamp).sum();
  }

  public Settings settings() {
    return settings;
  }

  /** The rulebook that follows when a manager sets these for the class. */
  public Rulebook with(String assetClass, ClassOverrides overrides) {
    return new Rulebook(settings.with(assetClass, overrides), wrap);
  }

  /** Changes with any setting of any class, and with a release that changes results. */
  public long stamp() {
    return stamp;
  }

  public ClassModel untaught(String assetClass) {
    return requireNonNull(untaught.get(settings.of(assetClass)));
  }

  /** The name under which the class's evidence adds up, or null if its rule does not learn. */
  public @Nullable String evidenceKey(String assetClass) {
    String layout = untaught(assetClass).rule().evidenceLayout();
    return layout == null ? null : Contribution.keyOf(ClassName.key(assetClass), layout);
  }

  long categoryStamp() {
    return categoryStamp;
  }

  private static Rule ruleFor(ClassSettings settings) {
    // Built under every rule, so that a misspelt model is refused whether or not it is in use.
    Rule sequential = new SequentialRule(settings);
    return switch (settings.rule()) {
      case "sequential" -> sequential;
      case "marginal" -> new MarginalRule(settings, new AdaptiveRule(settings));
      case "challenger" -> new ChallengerRule(settings, new AdaptiveRule(settings));
      case "markov" -> new MarkovRule(settings);
      default -> new AdaptiveRule(settings);
    };
  }
}
