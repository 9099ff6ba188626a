package io.tstar.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Guards the packages that docs/library.md offers against breaking changes.
 *
 * <p>The last release's signatures are kept as text, so the check needs no old jar and no Git
 * history. The test writes the present ones to target/library-api.txt; at a release, copy that file
 * over the kept one. It cannot see a change of behaviour, which is the other tests' job.
 */
public class LibraryApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/library-api.txt");
  private static final Path CLASSES = Path.of("target/classes/io/tstar");
  private static final List<String> PACKAGES = List.of("curve", "group", "life", "markov");

  public interface Released {
    double cost(int year);
  }

  public interface WithADefaultMethod {
    double cost(int year);

    default double first() {
      return cost(1);
    }
  }

  public interface WithAnAbstractMethod {
    double cost(int year);

    double first();
  }

  public interface WithAWiderParameter {
    double cost(long year);
  }

  public interface WithACheckedException {
    double cost(int year) throws IOException;
  }

  @Test
  void everythingThatWasReleasedIsStillThere() throws Exception {
    List<String> present = presentApi();
    Files.write(Path.of("target/library-api.txt"), present);
    List<String> released = Files.readAllLines(RELEASED);

    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !present.contains(line)))
        .as("What programs written against the release rely on, and the library no longer has")
        .isEmpty();
  }

  @Test
  void onlyABreakingChangeLosesALine() {
    var released = ApiSignatures.of(Released.class);

    assertThat(ApiSignatures.of(WithADefaultMethod.class)).containsAll(released);
    assertThat(
            List.of(
                WithAnAbstractMethod.class, WithAWiderParameter.class, WithACheckedException.class))
        .noneMatch(changed -> ApiSignatures.of(changed).containsAll(released));
  }

  private static List<String> presentApi() throws IOException, ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    for (String name : PACKAGES) {
      try (Stream<Path> files = Files.list(CLASSES.resolve(name))) {
        for (String file : files.map(path -> path.getFileName().toString()).sorted().toList()) {
          String type = name + "." + file.replaceFirst("\\.class$", "");
          ApiSignatures.of(
                  Class.forName("io.tstar." + type, false, LibraryApiTest.class.getClassLoader()))
              .forEach(fact -> lines.add(type + " " + fact));
        }
      }
    }
    return lines;
  }
}
