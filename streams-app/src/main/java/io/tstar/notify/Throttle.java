package io.tstar.notify;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Keeps the deliveries to one address apart, whichever receivers make them. */
final class Throttle {
  /** One request. */
  interface Delivery {
    void make() throws DeliveryException, InterruptedException;
  }

  private final Duration gap;
  private final Lock turn = new ReentrantLock(true);
  private long nextAtNanos = System.nanoTime();

  Throttle(Duration gap) {
    this.gap = gap;
  }

  /** The gap is counted from the answer, so a slow request cannot arrive close to the next. */
  void pass(Delivery delivery) throws DeliveryException, InterruptedException {
    turn.lockInterruptibly();
    try {
      TimeUnit.NANOSECONDS.sleep(nextAtNanos - System.nanoTime());
      delivery.make();
    } finally {
      nextAtNanos = System.nanoTime() + gap.toNanos();
      turn.unlock();
    }
  }
}
