package io.tstar.ingest;

import io.tstar.ingest.options.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The files of one command, read as parts of one fleet. Lists of assets are read before costs, so
 * that the costs can be joined to them in whatever order the files were named.
 */
public final class FileBatch implements AutoCloseable {
  /** One file, with the options that are meant for it. */
  public record Member(
      String name, FleetFile file, ReadOptions options, FleetFile.Content content) {}

  private final List<Member> members = new ArrayList<>();

  /** Opens a file. {@code assetFile} says that the user called it a list of assets. */
  public void add(Path path, boolean assetFile, ReadOptions options) {
    String name = path.toString();
    members.add(
        new Member(
            name,
            new FleetFile(path, name, assetFile),
            options,
            assetFile ? FleetFile.Content.ASSETS : FleetFile.Content.OTHER));
  }

  /** The files in the order in which to read them. */
  public List<Member> inOrder() {
    if (members.size() == 1) {
      return List.copyOf(members);
    }
    List<FleetFile.Glance> glances =
        members.stream().map(member -> member.file.glance(member.options)).toList();
    List<Member> ordered = new ArrayList<>();
    int afterLastListOrEvents = 0;
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      FleetFile.Glance glance = glances.get(i);
      Member narrowed =
          new Member(
              member.name,
              member.file,
              withoutOthersColumns(member.options, glance, glances),
              glance.content());
      // Events may correct what came before them, so no list moves ahead of a file of events.
      int place =
          glance.content() == FleetFile.Content.ASSETS ? afterLastListOrEvents : ordered.size();
      ordered.add(place, narrowed);
      afterLastListOrEvents =
          glance.content() == FleetFile.Content.OTHER ? afterLastListOrEvents : place + 1;
    }
    return ordered;
  }

  /** A mapping is for the files that have its column. One that no file has is kept, and refused. */
  private static ReadOptions withoutOthersColumns(
      ReadOptions options, FleetFile.Glance own, List<FleetFile.Glance> all) {
    Map<String, String> columns = new HashMap<>(options.columns());
    columns
        .values()
        .removeIf(
            name ->
                !name.isEmpty()
                    && !own.hasColumn().test(name)
                    && all.stream().anyMatch(other -> other.hasColumn().test(name)));
    return options.withColumns(columns, options.ignored());
  }

  @Override
  public void close() {
    members.forEach(member -> member.file.close());
  }
}
