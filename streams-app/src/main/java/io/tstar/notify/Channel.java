package io.tstar.notify;

/** A way of reaching a receiver. */
interface Channel {
  /** Returns once the receiver has accepted the message, and within the receiver's time-out. */
  void send(Message message) throws DeliveryException, InterruptedException;

  /** Goes as far towards a delivery as it can without sending anything, and says how far. */
  String probe() throws DeliveryException, InterruptedException;

  /** How many alerts this channel's digests list, starting from the most that it can show. */
  DigestSize digestSize();
}
