package org.aptscope.wire.nexstar;

import org.aptscope.astro.BadInput;
import org.aptscope.core.mount.Axis;

/**
 * A message that the hand control passes on to a motor or another device.
 *
 * @param data up to three bytes
 * @param replyBytes how many the sender wants back; an absent device's reply has one more
 */
public record PassThrough(int device, int id, String data, int replyBytes) {
  /** The right ascension or azimuth motor. */
  public static final int PRIMARY_MOTOR = 0x10;

  /** The declination or altitude motor. */
  public static final int SECONDARY_MOTOR = 0x11;

  /** The battery-backed clock of some models. */
  public static final int CLOCK = 0xB2;

  public PassThrough {
    if (data.length() > 3) {
      throw new BadInput(
          "a pass-through holds three bytes at most, not " + NexStarBytes.show(data));
    }
  }

  public static PassThrough to(Axis axis, MotorCommand verb, int... data) {
    return new PassThrough(
        axis == Axis.PRIMARY ? PRIMARY_MOTOR : SECONDARY_MOTOR,
        verb.id(),
        NexStarBytes.of(data),
        verb.replyBytes());
  }

  /** Reads the seven bytes that follow the P. */
  public static PassThrough decode(String wire) {
    NexStarBytes.expect(wire, 7, "a pass-through");
    int count = wire.charAt(0) - 1;
    if (count < 0 || count > 3) {
      throw new BadInput(
          NexStarBytes.show(wire) + " is not a pass-through, whose length is 1 to 4");
    }
    return new PassThrough(
        wire.charAt(1), wire.charAt(2), wire.substring(3, 3 + count), wire.charAt(6));
  }

  public NexStarRequest request() {
    return new NexStarRequest(
        NexStarCommand.PASS_THROUGH,
        NexStarBytes.of(1 + data.length(), device, id)
            + data
            + "\0".repeat(3 - data.length())
            + NexStarBytes.of(replyBytes));
  }

  /** A byte of the data, unsigned; 0 if there are not so many. */
  public int byteAt(int index) {
    return index < data.length() ? data.charAt(index) : 0;
  }
}
