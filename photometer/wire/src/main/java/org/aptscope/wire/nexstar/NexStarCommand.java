package org.aptscope.wire.nexstar;

import java.util.Arrays;
import java.util.Optional;

/** The hand control's commands: first byte, bytes of data after it, and bytes of data in reply. */
public enum NexStarCommand {
  ECHO('K', 1, 1),
  VERSION('V', 0, 2),
  VARIANT('v', 0, 1),
  MODEL('m', 0, 1),
  GET_RA_DEC('E', 0, 9),
  GET_RA_DEC_PRECISE('e', 0, 17),
  GET_AZ_ALT('Z', 0, 9),
  GET_AZ_ALT_PRECISE('z', 0, 17),
  GOTO_RA_DEC('R', 9, 0),
  GOTO_RA_DEC_PRECISE('r', 17, 0),
  GOTO_AZ_ALT('B', 9, 0),
  GOTO_AZ_ALT_PRECISE('b', 17, 0),
  SYNC('S', 9, 0),
  SYNC_PRECISE('s', 17, 0),
  /** The reply is the ASCII digit 0 or 1. */
  IS_SLEWING('L', 0, 1),
  /** The reply is the byte 0 or 1. */
  IS_ALIGNED('J', 0, 1),
  CANCEL_GOTO('M', 0, 0),
  /** The reply is 0 for off, 1 for alt-azimuth, 2 for equatorial north and 3 for south. */
  GET_TRACKING('t', 0, 1),
  SET_TRACKING('T', 1, 0),
  GET_PIER_SIDE('p', 0, 1),
  GET_SITE('w', 0, 8),
  SET_SITE('W', 8, 0),
  GET_TIME('h', 0, 8),
  SET_TIME('H', 8, 0),
  HIBERNATE('x', 0, 0),
  WAKE('y', 0, 0),
  UNDO_SYNC('u', 0, 0),
  LAST_ALIGNMENT('Y', 0, 0),
  /** The length of its reply is in its data. */
  PASS_THROUGH('P', 7, 0);

  private final char letter;
  private final int dataBytes;
  private final int replyBytes;

  NexStarCommand(char letter, int dataBytes, int replyBytes) {
    this.letter = letter;
    this.dataBytes = dataBytes;
    this.replyBytes = replyBytes;
  }

  public static Optional<NexStarCommand> of(char letter) {
    return Arrays.stream(values()).filter(verb -> verb.letter == letter).findFirst();
  }

  public char letter() {
    return letter;
  }

  /** How many bytes follow the letter. There is no terminator, and any of them may be '#'. */
  public int dataBytes() {
    return dataBytes;
  }

  int replyBytes() {
    return replyBytes;
  }
}
