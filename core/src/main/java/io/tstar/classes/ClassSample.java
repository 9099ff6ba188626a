package io.tstar.classes;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.assess.Summary;
import io.tstar.settings.ClassName;
import io.tstar.store.Stamp;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The assets of one class and currency, or a fair sample of a large class.
 *
 * @param assets at most 1,000 in use and 1,000 retired, in an order that is as good as random
 */
public record ClassSample(
    String assetClass,
    @Nullable String currency,
    long inUse,
    long retired,
    List<Assessment> assets) {

  private static final int MOST_OF_EACH = 1_000;

  /** Gathers a sample from a fleet's rows. Every instance picks the same assets, by their ids. */
  public static final class Builder {
    private static final Comparator<String> SHUFFLED =
        Comparator.<String>comparingLong(Stamp::of).thenComparing(Comparator.naturalOrder());

    private final @Nullable String currency;
    private final NavigableSet<String> inUseIds = new TreeSet<>(SHUFFLED);
    private final NavigableSet<String> retiredIds = new TreeSet<>(SHUFFLED);
    private String assetClass;
    private long inUse;
    private long retired;

    public Builder(String assetClass, @Nullable String currency) {
      this.assetClass = assetClass;
      this.currency = currency;
    }

    /** Passes over a row of another class or currency. */
    public void add(Summary row) {
      if (!ClassName.same(row.assetClass(), assetClass)
          || !Objects.equals(row.currency(), currency)) {
        return;
      }
      assetClass =
          inUse + retired == 0 ? row.assetClass() : ClassName.shown(assetClass, row.assetClass());
      boolean isRetired = row.status() == Status.RETIRED;
      retired += isRetired ? 1 : 0;
      inUse += isRetired ? 0 : 1;
      NavigableSet<String> ids = isRetired ? retiredIds : inUseIds;
      ids.add(row.asset());
      if (ids.size() > MOST_OF_EACH) {
        ids.pollLast();
      }
    }

    /** {@code assessments} gives null for an asset that has been removed meanwhile. */
    public ClassSample build(Function<String, @Nullable Assessment> assessments) {
      List<Assessment> assets =
          Stream.concat(inUseIds.stream(), retiredIds.stream())
              .flatMap(id -> Stream.ofNullable(assessments.apply(id)))
              .toList();
      return new ClassSample(assetClass, currency, inUse, retired, assets);
    }
  }

  /** The sampled assets that are in use. */
  public List<Assessment> working() {
    return assets.stream().filter(asset -> asset.status() != Status.RETIRED).toList();
  }

  /** How many assets in use each sampled one stands for. */
  double weight() {
    return (double) inUse / Math.max(1, working().size());
  }

  /** One of an assessment's figures, or NaN if it has none of that name. */
  static double figure(Assessment asset, String name) {
    return asset.figures().get(name) instanceof Number value ? value.doubleValue() : Double.NaN;
  }
}
