package io.tstar.stream;

import static java.util.Objects.requireNonNull;

import io.tstar.assess.Contribution;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * What one partition's assets teach each class, summed. A sum is stored in the transaction that
 * changes it, and published whole, so a repeat or a late copy does no harm.
 */
final class ClassSums {
  static final String STORE = "partition-sums";

  private final KeyValueStore<String, byte[]> store;
  private final int partition;
  private final ClassLessons lessons;
  private final Map<String, long[]> sums = new HashMap<>();
  private final Set<String> unpublished = new HashSet<>();

  ClassSums(KeyValueStore<String, byte[]> store, int partition, ClassLessons lessons) {
    this.store = store;
    this.partition = partition;
    this.lessons = lessons;
    try (KeyValueIterator<String, byte[]> stored = store.all()) {
      stored.forEachRemaining(
          entry -> {
            Contribution sum = Contribution.read(entry.value);
            sums.put(sum.course(), sum.evidence());
          });
    }
    // The last owner may have stopped between storing a sum and publishing it.
    unpublished.addAll(sums.keySet());
  }

  void exchange(Contribution before, Contribution after) {
    boolean sameCourse = before.course().equals(after.course());
    if (!sameCourse) {
      change(before.course(), before.evidence(), new long[0]);
    }
    change(after.course(), sameCourse ? before.evidence() : new long[0], after.evidence());
  }

  void publish(Outbox outbox) {
    for (String course : unpublished) {
      outbox.send(
          Route.CLASS_SUMS,
          partition + " " + course,
          new Contribution(course, requireNonNull(sums.get(course))).toBytes());
    }
    unpublished.clear();
  }

  private void change(String course, long[] out, long[] in) {
    if (course.equals(Contribution.NONE.course())) {
      return;
    }
    long[] sum =
        Contribution.add(Contribution.add(sums.getOrDefault(course, new long[0]), in, 1), out, -1);
    sums.put(course, sum);
    store.put(course, new Contribution(course, sum).toBytes());
    unpublished.add(course);
    lessons.expect(course, Math.max(1, Math.abs(Course.volumeOf(in) - Course.volumeOf(out))));
  }
}
