package io.tstar.rules;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Which package may use which. Maven's modules set the coarse order, and these rules the rest. */
class ImportRulesTest {
  private static final String[] LIBRARY = {
    "io.tstar.curve", "io.tstar.life", "io.tstar.group", "io.tstar.markov"
  };
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tstar");

  /** The module's classes lie in its target folder, or in its jar. */
  private static final DescribedPredicate<JavaClass> IN_CORE =
      DescribedPredicate.describe(
          "are in the core module",
          type ->
              type.getSource()
                  .filter(
                      source ->
                          source.getUri().toString().matches(".*/(core/target/|tstar-core).*"))
                  .isPresent());

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.tstar.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("io.tstar.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theLibraryStandsAlone() {
    noClasses()
        .that()
        .resideInAnyPackage(LIBRARY)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.tstar..")
                .and(not(resideInAnyPackage(LIBRARY)))
                .and(not(resideInAnyPackage("io.tstar.input", "io.tstar.search"))))
        .because("other programs use its models without events, ledgers or settings")
        .check(PRODUCT);
  }

  @Test
  void theCoreHasNoKafkaAndNoNetwork() {
    noClasses()
        .that(IN_CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "java.net..")
        .check(PRODUCT);
  }

  @Test
  void theCoreReadsNoClock() {
    // System.nanoTime is allowed: it tells no date, and only times work for the metrics.
    Set<String> readings =
        Set.of("now", "currentTimeMillis", "system", "systemUTC", "systemDefaultZone");
    noClasses()
        .that(IN_CORE)
        .should()
        .callMethodWhere(
            DescribedPredicate.<JavaMethodCall>describe(
                "it reads the time",
                call ->
                    call.getTargetOwner().getPackageName().startsWith("java.")
                        && readings.contains(call.getName())))
        .because("the same events must give the same results on any day and at any speed")
        .check(PRODUCT);
  }

  @Test
  void theStreamKnowsNothingOfItsReadersAndSources() {
    noClasses()
        .that()
        .resideInAPackage("io.tstar.stream..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.tstar.http..",
            "io.tstar.dashboard..",
            "io.tstar.feed..",
            "io.tstar.notify..",
            "io.javalin..")
        .check(PRODUCT);
  }

  @Test
  void theNotifierKnowsOnlyTheAlertTopic() {
    noClasses()
        .that()
        .resideInAPackage("io.tstar.notify..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.tstar.stream..",
            "io.tstar.fleet..",
            "io.tstar.http..",
            "org.apache.kafka.streams..")
        .because("a slow receiver must never hold up the stream")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandsAssembleAMonitor() {
    classes()
        .that()
        .resideInAPackage("io.tstar.monitor..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("io.tstar.monitor..", "io.tstar.doctor..", "io.tstar.cli..")
        .check(PRODUCT);
  }

  @Test
  void avroAndProtobufStayBehindTheDecoders() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.tstar.feed.decode..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.avro..", "com.google.protobuf..", "com.squareup.wire..")
        .check(PRODUCT);
  }
}
