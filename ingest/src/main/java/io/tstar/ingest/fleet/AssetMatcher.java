package io.tstar.ingest.fleet;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNullElse;

import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the known asset that a file means by a name, and asks where several could be meant. */
public final class AssetMatcher {
  private static final int MOST_NAMED = 3;

  private final KnownAssets known;
  private final ReadOptions options;
  private final Set<String> matched = new LinkedHashSet<>();

  public AssetMatcher(KnownAssets known, ReadOptions options) {
    this.known = known;
    this.options = options;
  }

  /** The asset's id, which is the name itself unless one asset that is {@code possible} fits it. */
  public String idOf(String name, Predicate<KnownAsset> possible) {
    String given = options.matches().get(name);
    if (given != null || known.isEmpty() || known.get(name) != null) {
      return requireNonNullElse(given, name);
    }
    List<String> ids =
        known.candidates(name).stream().filter(possible).map(KnownAsset::id).toList();
    if (ids.size() > 1) {
      throw new BadInputException(
          quote(name)
              + " could be the asset "
              + ids.stream().map(BadInputException::quote).collect(Collectors.joining(" or "))
              + "; say which with --match "
              + quote(name + "=" + ids.get(0))
              + ", or name another column with --map asset=COLUMN.");
    }
    if (!ids.isEmpty()) {
      matched.add(quote(name) + " is " + quote(ids.get(0)));
    }
    return ids.isEmpty() ? name : ids.get(0);
  }

  public boolean matchedAny() {
    return !matched.isEmpty() || !options.matches().isEmpty();
  }

  public void describeIn(Report report) {
    if (!matched.isEmpty()) {
      report.note(
          "Matched " + Words.count(matched.size(), "name") + " to listed assets: " + some(matched));
    }
    if (known.overflowed()) {
      report.note("There are too many assets to match names or units with in this much memory.");
    }
  }

  /** The first few, ending a sentence. */
  public static String some(Collection<String> texts) {
    return texts.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (texts.size() > MOST_NAMED ? " and others." : ".");
  }
}
