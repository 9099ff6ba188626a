package io.tstar.cli.input;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.classes.ClassReview;
import io.tstar.classes.ClassSample;
import io.tstar.cli.terminal.Console;
import io.tstar.cli.terminal.Progress;
import io.tstar.ingest.report.FileSummary;
import io.tstar.input.Json;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import io.tstar.unit.UnitAssessment;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of replaying files: what analyze, plan and backtest report on. */
public final class Analysis implements AutoCloseable {
  private final LocalDate today;
  private final Replay replay;
  private final JsonSpool alerts = new JsonSpool();
  private final JsonSpool assets = new JsonSpool();
  private final RejectedRows rejected;
  private List<FileSummary> files = List.of();

  private Analysis(Console console, Settings settings, LocalDate today, boolean hideLater) {
    this.today = today;
    replay = new Replay(settings, today, hideLater);
    rejected = new RejectedRows(console);
  }

  /** Reads the files and replays them. {@code asOf} stands in for today and hides later events. */
  public static Analysis of(
      Console console, Inputs inputs, Settings settings, @Nullable LocalDate asOf) {
    return of(console, inputs, settings, asOf, false);
  }

  /**
   * With {@code asJson} the assessments are made only for {@link #assessmentsAsJson}, which is
   * quicker.
   */
  public static Analysis of(
      Console console, Inputs inputs, Settings settings, @Nullable LocalDate asOf, boolean asJson) {
    LocalDate realToday = LocalDate.now(ZoneOffset.UTC);
    Analysis analysis =
        new Analysis(console, settings, requireNonNullElse(asOf, realToday), asOf != null);
    try {
      // Events after an earlier --as-of are hidden, and no fault of the file.
      LocalDate latest = analysis.today.isAfter(realToday) ? analysis.today : realToday;
      analysis.files =
          inputs.readToReplay(
              console,
              settings,
              latest,
              analysis.replay::add,
              analysis.replay::changeSettings,
              analysis.rejected);
      analysis.replay(console, asJson);
      return analysis;
    } catch (RuntimeException e) {
      analysis.close();
      throw e;
    }
  }

  private void replay(Console console, boolean asJson) {
    try (Progress progress = new Progress(console, "Replaying")) {
      Replay.Listener listener =
          new Replay.Listener() {
            @Override
            public void alert(Alert alert) {
              telling(alert).run();
            }

            @Override
            public Runnable telling(Alert alert) {
              return alerts.addLater(Json.bytes(alert));
            }

            @Override
            public void rejected(long origin, String reason) {
              rejected.add(origin, reason);
            }

            @Override
            public void progress(double fraction) {
              progress.update(fraction);
            }
          };
      if (asJson) {
        replay.runAndTell(listener, assessment -> assets.addLater(Json.bytes(assessment)));
      } else {
        replay.run(listener);
      }
    }
  }

  public LocalDate today() {
    return today;
  }

  /** The settings file's, with the class-settings events of the files laid over them. */
  public Settings settings() {
    return replay.settings();
  }

  public ClassReview review(ClassSample.Builder rows) {
    return replay.review(rows);
  }

  public List<FileSummary> files() {
    return files;
  }

  /** In order of id; each call works them out again. */
  public Stream<Assessment> assessments() {
    return replay.assessments();
  }

  public List<UnitAssessment> units() {
    return replay.units();
  }

  public AssetDetail detail(String asset) {
    return replay.detail(asset);
  }

  /** In the order in which they were raised. */
  public Stream<Alert> alerts() {
    return alerts.json().map(json -> Json.read(json, Alert.class));
  }

  public Stream<byte[]> assessmentsAsJson() {
    return assets.json();
  }

  public Stream<byte[]> alertsAsJson() {
    return alerts.json();
  }

  public RejectedRows rejected() {
    return rejected;
  }

  public int exitStatus() {
    return rejected.exitStatus();
  }

  @Override
  public void close() {
    replay.close();
    alerts.close();
    assets.close();
    rejected.close();
  }
}
