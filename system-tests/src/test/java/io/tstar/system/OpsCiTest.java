package io.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How .ci/run judges Surefire's reports. */
class OpsCiTest {
  private static final String PASS =
      """
      <testcase name="passes" classname="T" time="0.1"/>
      <testcase name="prints" classname="T">
        <system-out><![CDATA[<testcase name="x"><skipped/> <error>Docker is not available]]></system-out>
      </testcase>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <system-err/>                                                          | 0 | 3 passed, 0 failed, 0 skipped
          <skipped message="Assumption failed: Docker is not available"/>        | 0 | 2 passed, 0 failed, 1 skipped
          <skipped type="A"><![CDATA[at <init>: Docker is not available]]></skipped> | 0 | 2 passed, 0 failed, 1 skipped
          <skipped message="docker-compose is not installed"/>                   | 1 | 2 passed, 0 failed, 1 skipped
          <skipped/><system-out><![CDATA[Docker is not available]]></system-out> | 1 | 2 passed, 0 failed, 1 skipped
          <failure message="no"><![CDATA[a < b]]></failure><failure/>            | 1 | 2 passed, 1 failed, 0 skipped
          <error type="E"/>                                                      | 1 | 2 passed, 1 failed, 0 skipped
          """)
  void failsOnAFailureAndOnAnySkipButDockers(String outcome, int status, String lastLine)
      throws IOException {
    report("one", "<testcase name=\"t\" classname=\"T\">" + outcome + "</testcase>");
    report("two", PASS);
    Tools.Run run = tally();
    assertThat(run.out()).endsWith(lastLine + "\n");
    assertThat(run.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"io.tstar.system.ContainerBrokerTest, 0", "io.tstar.system.DashboardTest, 1"})
  void aClassThatRanNothingHasSkipped(String name, int status) throws IOException {
    report(name, "<properties/>");
    report("two", PASS);
    Tools.Run run = tally();
    assertThat(run.out()).contains(name).endsWith("2 passed, 0 failed, 1 skipped\n");
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void failsWhenNoTestRan() {
    assertThat(tally()).isEqualTo(new Tools.Run(1, "0 passed, 0 failed, 0 skipped\n", ""));
  }

  private void report(String suite, String cases) throws IOException {
    Path reports = Files.createDirectories(folder.resolve(suite + "/target/surefire-reports"));
    Files.writeString(
        reports.resolve("TEST-T.xml"),
        "<testsuite name=\"%s\">%s</testsuite>".formatted(suite, cases));
  }

  private Tools.Run tally() {
    return Tools.run("", "bash", ".ci/run", "--tally", folder);
  }
}
