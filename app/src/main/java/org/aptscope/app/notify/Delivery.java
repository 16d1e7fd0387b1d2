package org.aptscope.app.notify;

import java.time.Duration;

/**
 * How one try to send ended.
 *
 * @param why the cause and the cure, without the address; empty if it was sent
 * @param pause how long a service that limits its rate has asked to be left alone
 */
record Delivery(Status status, String why, Duration pause) {
  enum Status {
    SENT,
    /** It may work later. */
    FAILED,
    /** Another try would end the same way. */
    REFUSED
  }

  static final Delivery SENT = new Delivery(Status.SENT, "", Duration.ZERO);

  static Delivery failed(String why) {
    return new Delivery(Status.FAILED, why, Duration.ZERO);
  }

  static Delivery refused(String why) {
    return new Delivery(Status.REFUSED, why, Duration.ZERO);
  }
}
