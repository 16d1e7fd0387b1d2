package org.aptscope.drivers.apt;

/**
 * One reply to {@code STATE}.
 *
 * @param nanos the host's steady clock when the board made it
 * @param filterSlot from 1, or 0 while turning or unknown
 */
public record PdState(
    long nanos,
    Drive first,
    Drive second,
    int flags,
    int rampVolts,
    int measuredVolts,
    int filterSlot) {
  /**
   * One axis.
   *
   * @param position net STEP pulses
   * @param exact the position with the fraction of a step that is still to be made
   * @param pastHome whether the home sensor shows the side that positive steps lead to
   */
  public record Drive(
      int position,
      double exact,
      int offset,
      boolean moving,
      boolean guiding,
      boolean atSoftLimit,
      boolean atSwitch,
      boolean pastHome) {}

  static final int NUMBERS = 12;

  static PdState of(long nanos, int[] n) {
    return new PdState(nanos, drive(n, 0), drive(n, 1), n[8], n[9], n[10], n[11]);
  }

  private static Drive drive(int[] n, int axis) {
    int at = 2 + 3 * axis;
    int flags = n[8] >> axis;
    return new Drive(
        n[at],
        n[at] + n[at + 1] / 1000.0,
        n[at + 2],
        (flags & 1) != 0,
        (flags & 4) != 0,
        (flags & 16) != 0,
        (flags & 64) != 0,
        (flags & 32768) != 0);
  }

  public Drive axis(int index) {
    return index == 0 ? first : second;
  }

  public boolean voltageOn() {
    return (flags & 256) != 0;
  }

  public boolean tripped() {
    return (flags & 512) != 0;
  }

  public boolean unaskedVoltage() {
    return (flags & 16384) != 0;
  }

  public boolean wheelTurning() {
    return (flags & 1024) != 0;
  }

  public boolean wheelJammed() {
    return (flags & 2048) != 0;
  }

  public boolean voltageCutBySilence() {
    return (flags & 8192) != 0;
  }
}
