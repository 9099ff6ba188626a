package io.tstar.stream;

import io.tstar.assess.ClassModel;
import io.tstar.assess.ClassModels;
import io.tstar.assess.Contribution;
import io.tstar.assess.Rulebook;
import io.tstar.rule.FleetPrior;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds up every partition's evidence by class and over the fleet, and gives each class's model.
 * Threads share it.
 *
 * <p>New evidence is not used at once, because a new model makes every asset of its class due for
 * reassessment. It is <i>adopted</i> when it would move optimal ages by half a percent, when the
 * class has rested for a time that grows with its size, or when a load ends.
 *
 * <p>Memory is bounded in two ways. Only the models used most recently are kept fitted. And when
 * the evidence fills its share of the heap, as it can if each asset has been given a class of its
 * own, further small classes are left out, so that their assets are fitted on their own records.
 */
public final class ClassStatistics implements ClassModels {
  private static final long REVIEW_MILLIS = 250;
  private static final double MATERIAL_MOVE = 0.005;
  private static final double MATERIAL_GROWTH = 0.05;
  private static final long QUIET_MILLIS = 750;
  private static final long REST_MILLIS_PER_PERIOD = 2;

  /** Comparing two models means fitting one, so only this many classes are compared at a time. */
  private static final int COMPARISONS_PER_REVIEW = 10;

  private static final long SMALL_CLASS_PERIODS = 500;
  private static final Logger LOG = LoggerFactory.getLogger(ClassStatistics.class);

  /** What a class's model in force was fitted to. */
  record Adopted(long[] evidence, FleetPrior fleet) {}

  private final Supplier<Rulebook> rulebook;
  private final InstantSource wall;
  private final BooleanSupplier isLearning;
  private final FittedModels fitted;
  private final long mostBytes;
  private final Map<String, ClassEvidence> classes = new HashMap<>();
  private final Set<ClassEvidence> changed = new LinkedHashSet<>();
  private @Nullable Rulebook adoptedUnder;
  private long[] fleetEvidence = {};
  private FleetPrior fleet = FleetPrior.NONE;
  private long generation;
  private long fleetGeneration;
  private long reviewedAt;
  private long bytes;
  private boolean full;

  /** While {@code isLearning}, a load is adding its evidence, and none of it is adopted yet. */
  ClassStatistics(
      Supplier<Rulebook> rulebook,
      InstantSource wall,
      BooleanSupplier isLearning,
      FittedModels fitted,
      long mostBytes) {
    this.rulebook = rulebook;
    this.wall = wall;
    this.isLearning = isLearning;
    this.fitted = fitted;
    this.mostBytes = mostBytes;
  }

  @Override
  public ClassModel of(String assetClass) {
    ClassModel untaught = rulebook.get().untaught(assetClass);
    if (!untaught.learns()) {
      return untaught;
    }
    return fitted.get(
        assetClass,
        stampOf(assetClass),
        () -> {
          Adopted adopted = adopted(assetClass);
          return untaught.taught(adopted.evidence, adopted.fleet);
        });
  }

  @Override
  public synchronized long stampOf(String assetClass) {
    ClassEvidence known = evidenceOf(assetClass);
    long stamp = known == null ? ClassModel.stampOf(new long[0]) : known.adoptedStamp;
    return rulebook.get().untaught(assetClass).stampWhenTaught(stamp, fleet);
  }

  synchronized Adopted adopted(String assetClass) {
    ClassEvidence known = evidenceOf(assetClass);
    return new Adopted(known == null ? new long[0] : known.adopted(), fleet);
  }

  /** What the fleet would teach if one class told it {@code after} in place of {@code before}. */
  synchronized FleetPrior fleetWith(long[] before, long[] after) {
    return FleetPrior.of(Contribution.add(Contribution.add(fleetEvidence, before, -1), after, 1));
  }

  /** Whether the class's model has changed since {@link #review} gave this generation. */
  synchronized boolean hasChangedSince(String assetClass, long earlier) {
    ClassEvidence known = evidenceOf(assetClass);
    return (known != null && known.adoptedInGeneration > earlier)
        || (fleetGeneration > earlier && rulebook.get().untaught(assetClass).learns());
  }

  synchronized int classCount() {
    return classes.size();
  }

  /** Whether classes have been left out for lack of memory. */
  public synchronized boolean isFull() {
    return full;
  }

  /** Takes in a sum that a partition has published. */
  synchronized void take(int partition, Contribution sum) {
    ClassEvidence known = classes.get(sum.key());
    if (known == null && (sum.evidence().length == 0 || !hasRoomFor(sum))) {
      return;
    }
    bytes -= known == null ? 0 : known.bytes();
    ClassEvidence evidence = classes.computeIfAbsent(sum.key(), ClassEvidence::new);
    if (evidence.put(partition, sum.evidence())) {
      evidence.changedAt = wall.millis();
      evidence.compared = false;
      changed.add(evidence);
    }
    bytes += evidence.bytes();
  }

  /** Adopts the evidence that is due, and gives a number that rises whenever a model changes. */
  synchronized long review() {
    long now = wall.millis();
    if (!rulebook.get().equals(adoptedUnder)) {
      adoptAll();
    } else if (Math.abs(now - reviewedAt) >= REVIEW_MILLIS && !isLearning.getAsBoolean()) {
      reviewedAt = now;
      int comparisons = 0;
      for (ClassEvidence evidence : List.copyOf(changed)) {
        if (hasGrownOrRested(evidence, now)
            || (!evidence.compared
                && comparisons++ < COMPARISONS_PER_REVIEW
                && hasMoved(evidence))) {
          adopt(evidence);
        }
      }
      adoptFleetPrior();
    }
    return generation;
  }

  /** Adopts all evidence now. New settings can change what every class tells the fleet. */
  synchronized void adoptAll() {
    Rulebook inForce = rulebook.get();
    List.copyOf(inForce.equals(adoptedUnder) ? changed : classes.values()).forEach(this::adopt);
    adoptedUnder = inForce;
    adoptFleetPrior();
  }

  private boolean hasRoomFor(Contribution sum) {
    if (bytes < mostBytes || ClassEvidence.periodsOf(sum.evidence()) >= SMALL_CLASS_PERIODS) {
      return true;
    }
    if (!full) {
      LOG.warn(
          "There are over {} classes, too many for this much memory, so the assets of further small"
              + " ones learn from their own records alone. Check that the class is not taken from"
              + " a column of ids.",
          classes.size());
    }
    full = true;
    return false;
  }

  private static boolean hasGrownOrRested(ClassEvidence evidence, long now) {
    long growth = Math.abs(evidence.periods - evidence.adoptedPeriods);
    return (double) growth > MATERIAL_GROWTH * evidence.adoptedPeriods
        || (now - evidence.changedAt >= QUIET_MILLIS
            && now - evidence.adoptedAt >= evidence.periods * REST_MILLIS_PER_PERIOD);
  }

  private boolean hasMoved(ClassEvidence evidence) {
    // It goes to the back of the queue, so that busy classes do not take all the comparisons.
    changed.remove(evidence);
    changed.add(evidence);
    evidence.compared = true;
    String assetClass = Contribution.classOf(evidence.key);
    if (!isInForce(evidence)) {
      return true;
    }
    try {
      ClassModel next = rulebook.get().untaught(assetClass).taught(evidence.latest(), fleet);
      return next.rule().movedFrom(of(assetClass).rule()) > MATERIAL_MOVE;
    } catch (RuntimeException e) {
      fitted.failed(assetClass, e);
      return true;
    }
  }

  private void adopt(ClassEvidence evidence) {
    changed.remove(evidence);
    long[] total = evidence.latest();
    long formerStamp = evidence.adoptedStamp;
    evidence.adopt(total);
    evidence.adoptedAt = wall.millis();
    if (evidence.adoptedStamp != formerStamp) {
      evidence.adoptedInGeneration = ++generation;
    }
    long[] forFleet = isInForce(evidence) ? fleetEvidenceOf(evidence, total) : new long[0];
    fleetEvidence = Contribution.add(fleetEvidence, evidence.fleetEvidence, -1);
    fleetEvidence = Contribution.add(fleetEvidence, forFleet, 1);
    evidence.fleetEvidence = forFleet;
    if (total.length == 0) {
      classes.remove(evidence.key);
      bytes -= evidence.bytes();
    }
  }

  /** A class that fails here goes on telling the fleet what it did before. */
  private long[] fleetEvidenceOf(ClassEvidence evidence, long[] total) {
    String assetClass = Contribution.classOf(evidence.key);
    try {
      return rulebook.get().untaught(assetClass).rule().fleetEvidence(total);
    } catch (RuntimeException e) {
      fitted.failed(assetClass, e);
      return evidence.fleetEvidence;
    }
  }

  private void adoptFleetPrior() {
    FleetPrior latest = FleetPrior.of(fleetEvidence);
    if (!latest.equals(fleet)) {
      fleet = latest;
      fleetGeneration = ++generation;
    }
  }

  /** Evidence gathered under other settings, or by another release, has another key. */
  private boolean isInForce(ClassEvidence evidence) {
    return evidence.key.equals(rulebook.get().evidenceKey(Contribution.classOf(evidence.key)));
  }

  private @Nullable ClassEvidence evidenceOf(String assetClass) {
    String key = rulebook.get().evidenceKey(assetClass);
    return key == null ? null : classes.get(key);
  }
}
