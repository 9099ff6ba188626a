package io.tstar.cli.terminal;

import io.tstar.input.Words;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far long work has come, on standard error. Quick work shows nothing. */
public final class Progress implements AutoCloseable {
  private static final Duration QUIET_ON_A_TERMINAL = Duration.ofMillis(1_500);
  private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(5);
  private static final int STEPS = 100;
  private static final int WIDTH = 78;

  private final Console console;
  private final String task;
  private final long started = System.nanoTime();
  private final boolean terminal = isTerminal();
  private final Duration quiet = terminal ? QUIET_ON_A_TERMINAL : BETWEEN_LOG_LINES;
  private @Nullable ProgressBar bar;

  public Progress(Console console, String task) {
    this.console = console;
    this.task = Words.printable(task);
  }

  /** From Java 22 a redirected process may have a console too, which must then be asked. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    java.io.Console system = System.console();
    try {
      return system != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(system);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** {@code fraction} runs from 0 to 1. */
  public void update(double fraction) {
    if (bar == null && System.nanoTime() - started > quiet.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .startsFrom(Math.round(fraction * STEPS), quiet)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? 200 : (int) BETWEEN_LOG_LINES.toMillis())
              .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(Math.round(fraction * STEPS));
    }
  }

  private void show(String line) {
    console.err().print(terminal ? "\r" + line : line + System.lineSeparator());
    console.err().flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      if (terminal) {
        console.err().print("\r" + " ".repeat(WIDTH) + "\r");
      }
    }
  }
}
