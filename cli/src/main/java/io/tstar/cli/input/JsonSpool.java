package io.tstar.cli.input;

import io.tstar.replay.SpoolFile;
import java.util.Arrays;
import java.util.stream.Stream;

/** A list of values kept as JSON outside the heap, since a large run can have millions. */
final class JsonSpool implements AutoCloseable {
  private final SpoolFile file = new SpoolFile();
  private int[] addresses = new int[16];
  private int size;

  void add(byte[] json) {
    addLater(json).run();
  }

  /** Stores the value, from any thread, and gives what puts it at the end of the list. */
  synchronized Runnable addLater(byte[] json) {
    int address = file.add(json);
    return () -> append(address);
  }

  private void append(int address) {
    if (size == addresses.length) {
      addresses = Arrays.copyOf(addresses, size * 2);
    }
    addresses[size++] = address;
  }

  int size() {
    return size;
  }

  Stream<byte[]> json() {
    return Arrays.stream(addresses, 0, size).mapToObj(file::get);
  }

  @Override
  public void close() {
    file.close();
  }
}
