package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What one delivery says. */
sealed interface Message {
  /** The same whenever the same thing is sent again. */
  String id();

  /** The alerts that it spells out, most urgent first. */
  List<Notice> notices();

  /** The id in a form that any header can hold. */
  default String headerId() {
    return id().matches("[\\w-]{1,128}")
        ? id()
        : UUID.nameUUIDFromBytes(id().getBytes(UTF_8)).toString();
  }

  record Single(Notice notice) implements Message {
    @Override
    public String id() {
      return notice.id();
    }

    @Override
    public List<Notice> notices() {
      return List.of(notice);
    }
  }

  /** Many alerts at once; {@code counts} by type covers those that are not spelt out too. */
  record Digest(String id, Map<String, Integer> counts, List<Notice> notices) implements Message {
    int total() {
      return counts.values().stream().mapToInt(Integer::intValue).sum();
    }
  }
}
