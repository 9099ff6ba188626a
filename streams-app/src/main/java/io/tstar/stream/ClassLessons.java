package io.tstar.stream;

import io.tstar.assess.Contribution;
import io.tstar.assess.Lesson;
import io.tstar.assess.Rulebook;
import io.tstar.settings.ClassName;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What every class has been taught, from all partitions and instances. Threads share it. */
public final class ClassLessons {
  private static final long REVIEW_MILLIS = 250;

  private final Rulebook rulebook;
  private final InstantSource wall;
  private final Map<String, Course> courses = new ConcurrentHashMap<>();
  private final AtomicLong generation = new AtomicLong();
  private final AtomicLong reviewedAt = new AtomicLong();

  ClassLessons(Rulebook rulebook, InstantSource wall) {
    this.rulebook = rulebook;
    this.wall = wall;
  }

  Lesson of(String assetClass) {
    Course course = course(assetClass);
    return course == null ? rulebook.untaught(assetClass) : course.lesson();
  }

  /** The evidence behind the class's lesson in force. */
  long[] evidence(String assetClass) {
    Course course = course(assetClass);
    return course == null ? new long[0] : course.adoptedSum();
  }

  /** Takes in a partition's published sum. One from settings no longer in force is passed over. */
  void learn(String key, Contribution sum) {
    Course course = courseNamed(sum.course());
    if (course != null) {
      course.learn(key, sum.evidence(), wall.millis());
    }
  }

  /** Notes a local change to the evidence, which takes a commit to come round to {@link #learn}. */
  void expect(String courseName, long periods) {
    Course course = courseNamed(courseName);
    if (course != null) {
      course.expect(periods, wall.millis());
    }
  }

  /** Adopts new lessons if it is time to, and gives a number that rises when a sweep is due. */
  long review() {
    long now = wall.millis();
    long last = reviewedAt.get();
    if (Math.abs(now - last) >= REVIEW_MILLIS && reviewedAt.compareAndSet(last, now)) {
      for (Course course : courses.values()) {
        if (course.review(now)) {
          generation.incrementAndGet();
        }
      }
    }
    return generation.get();
  }

  private @Nullable Course courseNamed(String name) {
    String assetClass = Contribution.classOf(name);
    return name.equals(rulebook.course(assetClass)) ? course(assetClass) : null;
  }

  private @Nullable Course course(String assetClass) {
    String key = ClassName.key(assetClass);
    Course course = courses.get(key);
    return course != null || rulebook.course(assetClass) == null
        ? course
        : courses.computeIfAbsent(key, name -> new Course(rulebook.untaught(name), wall.millis()));
  }
}
