package io.tstar.settings;

import java.util.Comparator;
import java.util.Locale;

/** When two spellings name one class: "Van", "van" and "VAN." do. */
public final class ClassName {
  /** Orders names so that the spellings of one class are equal. */
  public static final Comparator<String> ORDER = Comparator.comparing(ClassName::key);

  private ClassName() {}

  /** The name in lower case and without a final full stop, by which a class's assets are joined. */
  public static String key(String name) {
    String bare = name.strip();
    if (bare.length() > 1 && bare.endsWith(".")) {
      bare = bare.substring(0, bare.length() - 1).strip();
    }
    return bare.toLowerCase(Locale.ROOT);
  }

  public static boolean same(String name, String other) {
    return name.equals(other) || key(name).equals(key(other));
  }

  /** Which of two spellings a list shows. The choice does not depend on which came first. */
  public static String shown(String name, String other) {
    if (name.length() != other.length()) {
      return name.length() < other.length() ? name : other;
    }
    return name.compareTo(other) >= 0 ? name : other;
  }
}
