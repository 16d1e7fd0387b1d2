package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver.Tuning;

/**
 * A mount in one protocol. Each call waits for the mount's answer but never for motion, and all
 * come from one thread. An {@link IOException} means that the mount is out of reach, and {@code
 * Refused} that it said no. Rates are for each second, east and north positive.
 */
public interface MountProtocol extends AutoCloseable {
  /** What the mount is, and what about it the observer should put right. */
  record Description(String name, List<String> warnings) {}

  /**
   * The state that the mount reports.
   *
   * @param located false if it withholds its position, as some do while parking or parked; the
   *     place is then where it last pointed
   * @param nanos the steady clock when it gave its position
   */
  record Reading(
      Capabilities can,
      boolean aligned,
      ApparentPosition place,
      boolean located,
      long nanos,
      PierSide side,
      boolean slewing,
      boolean tracking,
      boolean parked,
      Tuning tuning) {}

  /** Called between requests, so that a stop need not wait for them all. */
  interface Gap {
    void use() throws IOException;
  }

  /** Opens the line afresh, and changes nothing in the mount. */
  Description connect(Gap gap) throws IOException;

  /** Sets what the settings want set in a mount that has just been connected. */
  default void prepare() throws IOException {}

  Reading read(Gap gap) throws IOException;

  void slew(ApparentPosition place) throws IOException;

  /** Called when a slew or a park has ended; refuses if the mount has shown that it failed. */
  default void checkArrival() throws IOException {}

  void sync(ApparentPosition place) throws IOException;

  /**
   * How long its maker says that an answer, and so a stop, may be held up. It may be called from
   * any thread.
   */
  default Duration slowestAnswer() {
    return Duration.ZERO;
  }

  /** Ends a slew. */
  void abort() throws IOException;

  void track(boolean on) throws IOException;

  /**
   * Moves an axis on top of tracking. A rate of zero ends the jog, and tracking goes on as before
   * it.
   *
   * @param senses -1 for each axis whose motor has been seen to turn the other way, otherwise 1
   */
  void jog(Axis axis, Angle rate, PerAxis<Integer> senses) throws IOException;

  /** The most that these jogs might really go at. It may be called from any thread. */
  default PerAxis<Angle> fastestJogs(PerAxis<Angle> asked) {
    return asked;
  }

  /**
   * Moves up to this size are better made by pulses than by a goto. It may be called from any
   * thread.
   */
  default Angle pulseRange() {
    return Angle.ZERO;
  }

  /** The speed at which a pulse would really go. */
  Angle pulseRate(Axis axis, Angle wanted);

  void pulse(Direction direction, Angle rate, Duration time) throws IOException;

  boolean isGuiding(Axis axis) throws IOException;

  void setGuideRate(Axis axis, double timesSidereal) throws IOException;

  default void setRates(TrackingMode mode, PerAxis<Angle> offsets) throws IOException {}

  default void flip(PierSide side) throws IOException {
    throw new Refused(Refusal.UNSUPPORTED, "it chooses its own side of the pier");
  }

  /** Begins the mount's own park; false if it has none, or that is not to be used. */
  default boolean park() throws IOException {
    return false;
  }

  default void unpark() throws IOException {}

  default void setPark() throws IOException {}

  /**
   * Refuses a backlash that the mount cannot take. Like {@link #checkPec}, it may be called from
   * any thread.
   */
  default void checkBacklash(int steps) {}

  default void checkPec(int firstBin, List<Double> arcseconds, int bins) {}

  default void setBacklash(Direction direction, int steps) throws IOException {}

  default void setPecMode(PeriodicError.Mode mode) throws IOException {}

  default void loadPec(int firstBin, List<Double> arcseconds) throws IOException {}

  @Override
  void close();
}
