package io.tstar.notify;

import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.settings.ClassName;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** Which alerts a receiver wants. With no classes named, it wants every class. */
record Route(Set<String> classes, Set<String> types) {
  static Route read(Section receiver) {
    Set<String> classes = new TreeSet<>(ClassName.ORDER);
    classes.addAll(receiver.texts("classes"));
    if (receiver.has("classes") && classes.isEmpty()) {
      throw receiver.error("classes", "must name a class, or be left out to mean all");
    }
    Set<String> types = new HashSet<>();
    for (String type : receiver.has("alerts") ? receiver.texts("alerts") : Notice.TYPES) {
      String known = Section.nearest(type, Notice.TYPES);
      if (!known.equalsIgnoreCase(type)) {
        throw receiver.error(
            "alerts", "lists " + BadInputException.quote(type) + "; the nearest type is " + known);
      }
      types.add(known);
    }
    if (!types.contains(Notice.REPLACE_NOW) && !types.contains(Notice.REPLACE_SOON)) {
      throw receiver.error("alerts", "must list REPLACE_NOW or REPLACE_SOON");
    }
    return new Route(classes, types);
  }

  /** A clearing follows its opening, even if the asset has changed class since. */
  boolean wants(Notice notice) {
    return types.contains(notice.type())
        && (notice.clears() || classes.isEmpty() || classes.contains(notice.assetClass()));
  }
}
