package io.tstar.assess;

import static io.tstar.input.Words.money;

import io.tstar.ledger.OpenQuote;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Judges an asset's open quotes against its repair limit. Each is judged alone, since two quotes
 * are as likely to be rival offers for one job as they are to be two jobs.
 */
final class Quotes {
  /**
   * Many sources never close a quote, and the limit falls as the asset ages, so an old quote would
   * raise a false alert one day. Records this long after it show that the asset is back at work.
   */
  private static final int LAPSES_AFTER_DAYS = 90;

  /** The limit is an estimate, so a quote's alert stands until the limit is clearly above it. */
  private static final double MARGIN = 0.1;

  private final AssetState state;
  private final @Nullable RepairLimit usual;

  /** Takes the limit at the default unrepaired value, or null if the asset has none. */
  Quotes(AssetState state, @Nullable RepairLimit usual) {
    this.state = state;
    this.usual = usual;
  }

  /** Whether there is anything to judge, which most assets can tell without their figures. */
  static boolean needJudging(AssetState state) {
    List<OpenQuote> open = state.book.quotes();
    return state.quoteOverLimit != null || (!open.isEmpty() && !hasLapsed(open.get(0), state));
  }

  /** The quote that calls most strongly for replacing the asset, if any does. */
  @Nullable OpenQuote overLimit() {
    RepairLimit known = usual;
    return known == null
        ? null
        : state.book.quotes().stream()
            .filter(quote -> !hasLapsed(quote, state) && isOver(quote, limitFor(quote, known)))
            .min(Comparator.comparingDouble(quote -> limitFor(quote, known).gain(amount(quote))))
            .orElse(null);
  }

  private boolean isOver(OpenQuote quote, RepairLimit limit) {
    double margin = quote.equals(state.quoteOverLimit) ? MARGIN : 0;
    return amount(quote) * (1 + margin) > limit.amount();
  }

  static RepairLimit limitFor(OpenQuote quote, RepairLimit usual) {
    return quote.unrepairedValue() == null
        ? usual
        : new RepairLimit(usual.worth(), quote.unrepairedValue().doubleValue());
  }

  /** The verdict on an asset whose quote is over the limit. */
  static String verdict(OpenQuote quote, RepairLimit limit) {
    String which = "the quote " + quote.id() + " for " + money(amount(quote));
    String standing =
        amount(quote) > limit.amount()
            ? which + " is above its repair limit of " + money(limit.amount())
            : which
                + " was above its repair limit, which at "
                + money(limit.amount())
                + " has not moved enough to withdraw the alert";
    return "Replace now: "
        + standing
        + ". Repaired, it would be worth "
        + money(limit.worth())
        + " to you, and as it is it "
        + (quote.unrepairedValue() == null ? "is taken to fetch " : "fetches ")
        + money(limit.unrepairedValue())
        + ".";
  }

  /** The open quotes as an assessment's figures list them. */
  List<Map<String, @Nullable Object>> figures() {
    return state.book.quotes().stream().map(this::figures).toList();
  }

  private Map<String, @Nullable Object> figures(OpenQuote quote) {
    boolean lapsed = hasLapsed(quote, state);
    RepairLimit limit = usual == null || lapsed ? null : limitFor(quote, usual);
    Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    figures.put("id", quote.id());
    figures.put("date", quote.date().toString());
    figures.put("amount", amount(quote));
    figures.put("revision", quote.revision());
    figures.put("repairLimit", limit == null ? null : limit.amount());
    figures.put("decision", limit == null ? null : limit.decision(amount(quote)));
    figures.put("lapsed", lapsed);
    return figures;
  }

  private static boolean hasLapsed(OpenQuote quote, AssetState state) {
    LocalDate latest = state.latestDate();
    return latest != null && latest.isAfter(quote.date().plusDays(LAPSES_AFTER_DAYS));
  }

  private static double amount(OpenQuote quote) {
    return quote.amount().doubleValue();
  }
}
