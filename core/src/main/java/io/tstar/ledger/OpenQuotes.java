package io.tstar.ledger;

import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An asset's newest open quotes. Only a few are held, since they are written with every event and a
 * source that never closes its quotes would otherwise make that slower for ever.
 */
final class OpenQuotes {
  private static final int MOST_HELD = 20;
  private static final Comparator<OpenQuote> NEWEST_FIRST =
      Comparator.comparing(OpenQuote::date).reversed().thenComparing(OpenQuote::id);

  private final List<OpenQuote> held = new ArrayList<>(0);
  private long count;

  List<OpenQuote> newest() {
    return List.copyOf(held);
  }

  void add(OpenQuote quote) {
    count++;
    held.add(quote);
    held.sort(NEWEST_FIRST);
    if (held.size() > MOST_HELD) {
      held.remove(MOST_HELD);
    }
  }

  /** Returns false if one that is not held should now be, and so must be read from the ledger. */
  boolean remove(OpenQuote quote) {
    count--;
    held.remove(quote);
    return held.size() == Math.min(count, MOST_HELD);
  }

  void writeTo(BinaryWriter out) {
    out.count(count);
    held.forEach(quote -> quote.writeTo(out));
  }

  static OpenQuotes read(BinaryReader in) {
    OpenQuotes quotes = new OpenQuotes();
    quotes.count = in.count();
    while (quotes.held.size() < Math.min(quotes.count, MOST_HELD)) {
      quotes.held.add(OpenQuote.read(in));
    }
    return quotes;
  }
}
