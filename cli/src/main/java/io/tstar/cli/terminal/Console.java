package io.tstar.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;

/** Where a command reads and writes: results go to {@code out}, all else to {@code err}. */
public record Console(InputStream in, PrintWriter out, PrintWriter err) {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int UNUSABLE = 2;
  public static final int SOME_REJECTED = 3;

  public static Console system() {
    return new Console(System.in, writer(FileDescriptor.out), writer(FileDescriptor.err));
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new Utf8Writer(new FileOutputStream(descriptor));
  }
}
