package io.tstar.notify;

/** A way of reaching a receiver. */
interface Channel {
  /** Returns once the receiver has accepted the message, and within the receiver's time-out. */
  void send(Message message) throws DeliveryException, InterruptedException;
}
