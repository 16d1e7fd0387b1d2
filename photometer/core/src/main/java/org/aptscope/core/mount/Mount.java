package org.aptscope.core.mount;

import java.time.Duration;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Polled;

/** The one mount, whatever drives it. For the owner thread; nothing here waits for motion. */
public interface Mount extends Polled {
  MountState state();

  /** Starts a command or throws {@code Refused}. The next {@link #state} already shows it. */
  void execute(Caller caller, MountCommand command);

  SlewPlan plan(MountTarget target);

  /**
   * Starts a small move on top of tracking, by so many steps west and north in hour angle and
   * declination, whatever the geometry. It ends in the same place whichever way it came: backlash
   * is taken up. The state is {@code SLEWING} until then.
   */
  void moveBy(Steps steps);

  /** How long {@link #moveBy} would take. */
  Duration timeToMove(Steps steps);

  /** The pinhole is centred on this star now, which teaches the pointing model. */
  void centred(IcrsPosition star);

  /**
   * Adds to the tracking rates, in steps a second west and north, to cancel a drift that was
   * measured. It replaces the last trim, and ends when the mount is sent to another part of the
   * sky.
   */
  void trimTracking(double west, double north);

  /** The position is not to be relied on: the mount stops, says why, and waits for a sync. */
  void distrust(String why);

  /** Whether a jump of the host's clock changes the place among the stars that it reports. */
  boolean goesByHostClock();
}
