package org.aptscope.wire.nexstar;

import java.util.Arrays;
import java.util.Optional;

/**
 * What a motor controller takes by pass-through. On an equatorial mount the positive directions are
 * west and north; on an alt-azimuth one they raise the azimuth and the altitude.
 */
public enum MotorCommand {
  /** Gives the major and minor version. */
  FIRMWARE(0xFE, 2),
  /** Takes a rate from 1 to 9, or 0 to stop. */
  MOVE_POSITIVE(0x24, 0),
  MOVE_NEGATIVE(0x25, 0),
  /** Takes quarters of an arcsecond a second, high byte first. */
  RATE_POSITIVE(0x06, 0),
  RATE_NEGATIVE(0x07, 0),
  /** Takes a signed percentage of the sidereal rate, then centiseconds. */
  GUIDE(0x26, 0),
  IS_GUIDING(0x27, 1),
  /** Takes 256ths of the sidereal rate. */
  SET_GUIDE_RATE(0x46, 0),
  GET_GUIDE_RATE(0x47, 1),
  /** Takes 0 to 99. */
  SET_BACKLASH_POSITIVE(0x10, 0),
  SET_BACKLASH_NEGATIVE(0x11, 0),
  GET_BACKLASH_POSITIVE(0x40, 1),
  GET_BACKLASH_NEGATIVE(0x41, 1),
  PEC_SEEK_INDEX(0x19, 0),
  PEC_IS_INDEXED(0x18, 1),
  PEC_START_RECORDING(0x0C, 0),
  PEC_STOP_RECORDING(0x16, 0),
  PEC_IS_RECORDED(0x15, 1),
  /** Takes 1 for on or 0 for off. */
  PEC_PLAY(0x0D, 0),
  PEC_GET_BIN(0x0E, 1),
  /** Takes the address of the count of bins, or of a bin. */
  PEC_READ(0x30, 1),
  /** Takes the address of a bin, then its signed value. */
  PEC_WRITE(0x31, 0);

  public static final int PEC_COUNT_ADDRESS = 0x3F;
  public static final int PEC_FIRST_BIN_ADDRESS = 0x40;

  /** A bin's unit: a turn in 24 bits. */
  public static final double PEC_UNIT_ARCSECONDS = 360.0 * 3600 / (1 << 24);

  private final int id;
  private final int replyBytes;

  MotorCommand(int id, int replyBytes) {
    this.id = id;
    this.replyBytes = replyBytes;
  }

  public static Optional<MotorCommand> of(int id) {
    return Arrays.stream(values()).filter(verb -> verb.id == id).findFirst();
  }

  int id() {
    return id;
  }

  int replyBytes() {
    return replyBytes;
  }
}
