package org.aptscope.drivers.nexstar;

import java.util.HexFormat;
import org.aptscope.astro.BadInput;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.nexstar.NexStarCommand;

/** A hand control's firmware, and which commands came with which. */
public record HandControlVersion(int major, int minor, boolean skyWatcher) {
  static HandControlVersion decode(String data) {
    if (data.length() == 2) {
      return new HandControlVersion(data.charAt(0), data.charAt(1), false);
    }
    if (!data.matches("\\p{XDigit}{6}")) {
      throw new BadInput(NexStarBytes.show(data) + " is not a hand control's version");
    }
    return new HandControlVersion(
        HexFormat.fromHexDigits(data, 0, 2), HexFormat.fromHexDigits(data, 2, 4), true);
  }

  /** An older hand control gives no answer at all to a command that it lacks. */
  public boolean has(NexStarCommand verb) {
    return switch (verb) {
      case GET_RA_DEC_PRECISE, GOTO_RA_DEC_PRECISE, SET_TRACKING, PASS_THROUGH -> isAtLeast(1, 6);
      case GET_AZ_ALT_PRECISE, GOTO_AZ_ALT_PRECISE, MODEL -> isAtLeast(2, 2);
      case GET_TRACKING, GET_SITE, SET_SITE, GET_TIME, SET_TIME -> isAtLeast(2, 3);
      case SYNC, SYNC_PRECISE -> skyWatcher ? isAtLeast(3, 37) : isAtLeast(4, 10);
      case GET_PIER_SIDE -> skyWatcher ? isAtLeast(3, 37) : isAtLeast(4, 15);
      default -> true;
    };
  }

  /** Whether it passes on the motors' commands for guiding, backlash and periodic error. */
  boolean reachesMotors() {
    return !skyWatcher && isAtLeast(3, 1);
  }

  private boolean isAtLeast(int wantedMajor, int wantedMinor) {
    // StarSense hand controls are recent, but count from 1.x again.
    boolean starSense = major == 1 && minor >= 10;
    return starSense || major > wantedMajor || (major == wantedMajor && minor >= wantedMinor);
  }

  @Override
  public String toString() {
    return major + "." + minor;
  }
}
