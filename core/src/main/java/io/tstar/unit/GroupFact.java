package io.tstar.unit;

import io.tstar.ledger.EditGuard;
import io.tstar.ledger.Senders;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One fact about a group, such as a failure, with each version that could count once an import is
 * undone. It is to a group what a ledger entry is to an asset, and follows the same precedence.
 */
final class GroupFact<V extends GroupFact.Version> {
  /** What an event says of the fact. */
  interface Version {
    default long revision() {
      return 0;
    }
  }

  private record Said<V>(V version, Senders senders) {}

  private final List<Said<V>> history = new ArrayList<>(1);

  void take(V version, Senders senders) {
    Said<V> last = history.isEmpty() ? null : history.get(history.size() - 1);
    if (!senders.areImports()) {
      if (history.stream()
          .noneMatch(
              said -> !said.senders.areImports() && said.version.revision() > version.revision())) {
        history.removeIf(said -> !said.senders.areImports());
        history.add(new Said<>(version, senders));
      }
    } else if (last != null && last.senders.areImports() && last.version.equals(version)) {
      history.set(history.size() - 1, new Said<>(version, last.senders.and(senders)));
    } else {
      history.add(new Said<>(version, senders));
    }
  }

  void undo(int importNumber) {
    List<Said<V>> before = List.copyOf(history);
    history.clear();
    for (Said<V> said : before) {
      Senders rest = said.senders.without(importNumber);
      if (rest != null) {
        history.add(new Said<>(said.version, rest));
      }
    }
  }

  /** Null if nothing has been said. */
  @Nullable V counted() {
    if (history.size() == 1) {
      return history.get(0).version;
    }
    EditGuard guard = new EditGuard();
    V best = null;
    for (Said<V> said : history) {
      if ((best == null || said.version.revision() >= best.revision())
          && guard.admits(said.senders, said.version, said.version)) {
        best = said.version;
      }
    }
    return best;
  }

  /** The {@code plain} form is format 1's: the one version of a fact that no import has sent. */
  void writeTo(BinaryWriter out, boolean plain, Consumer<V> writeVersion) {
    if (plain) {
      history.forEach(said -> writeVersion.accept(said.version));
      return;
    }
    out.count(history.size());
    for (Said<V> said : history) {
      writeVersion.accept(said.version);
      said.senders.writeTo(out);
    }
  }

  void readFrom(BinaryReader in, Supplier<V> readVersion) {
    if (in.version() == 1) {
      history.add(new Said<>(readVersion.get(), Senders.DIRECT));
      return;
    }
    for (int left = in.length(); left > 0; left--) {
      history.add(new Said<>(readVersion.get(), Senders.read(in)));
    }
  }
}
