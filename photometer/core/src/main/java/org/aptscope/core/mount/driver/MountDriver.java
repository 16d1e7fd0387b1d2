package org.aptscope.core.mount.driver;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Device;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.ModelFit;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.jspecify.annotations.Nullable;

/**
 * What turns the axes. {@code Mount} has checked every order, and gives none that the capabilities
 * rule out. All calls come from the owner thread and must return promptly, so a slow mount queues
 * its orders; but {@link #status} must show an order from the moment that it was given. Rates are
 * for each second, east and north positive.
 */
public interface MountDriver extends Device {
  /**
   * The latest that is known.
   *
   * @param nanos the steady clock when the pose was true
   * @param moving whether slewing, jogging or braking
   */
  record Status(
      boolean connected,
      boolean trusted,
      Pose pose,
      long nanos,
      boolean moving,
      boolean tracking,
      PerAxis<Boolean> guiding) {
    /**
     * Where it points now. A tracking mount has kept its place among the stars, not its hour angle.
     */
    public Pointing pointing(Context context) {
      double age = tracking ? (context.clock().nanos() - nanos) / 1e9 : 0;
      ObservedPosition read = pose.place();
      return Pointing.of(
          new ObservedPosition(read.hourAngle().plus(Sky.SIDEREAL_RATE.times(age)), read.dec()),
          context.skyNow());
    }
  }

  /** What only some drivers have to show. */
  record Tuning(Map<Direction, Integer> backlash, PeriodicError periodicError, String alignment) {
    public static final Tuning NONE =
        new Tuning(
            Map.of(Direction.NORTH, 0, Direction.SOUTH, 0, Direction.EAST, 0, Direction.WEST, 0),
            new PeriodicError(PeriodicError.Mode.OFF, 0, List.of()),
            "the mount keeps its own alignment");

    public Tuning withBacklash(Direction direction, int steps) {
      Map<Direction, Integer> changed = new EnumMap<>(backlash);
      changed.put(direction, steps);
      return new Tuning(Map.copyOf(changed), periodicError, alignment);
    }

    public Tuning withPeriodicError(PeriodicError changed) {
      return new Tuning(backlash, changed, alignment);
    }
  }

  Capabilities capabilities();

  /**
   * Whether the observer moves the telescope, with no link to the computer. Its status then means
   * nothing, and no client may see it or give it an order.
   */
  default boolean isManual() {
    return false;
  }

  Status status();

  @Override
  default Optional<String> problem() {
    return status().connected()
        ? Optional.empty()
        : Optional.of("the mount does not answer; check its cable and power");
  }

  /** Why motion ended by itself, such as a lost link; each reason is given once. */
  Optional<String> takeFault();

  /**
   * The ways to a target, best first and at least one; a mount that picks its own path gives its
   * best guess. Each replaces any slew or jog, and ends tracking or not as the target's kind says.
   *
   * @param side on which a German mount should end, if it can choose
   */
  List<SlewRoute> routes(MountTarget target, PierSide side);

  /** Whether its routes keep to the side that is asked for. If not, the mount picks its own. */
  default boolean slewsToEitherSide() {
    return false;
  }

  /** The motors' counts and the axes' angles; empty for a mount that keeps them to itself. */
  default Optional<PerAxis<AxisReading>> axes() {
    return Optional.empty();
  }

  /**
   * A small move on top of tracking. It ends in the same place whichever way it came, since
   * backlash is taken up.
   */
  SlewRoute offset(Steps steps);

  /** Where tracking as it is now, with these jogs on top, would lead. */
  MountPath forecast(PerAxis<Angle> jogRates, double seconds);

  /** The most that these jogs might really go at, for a mount that has only a few speeds. */
  default PerAxis<Angle> fastestJogs(PerAxis<Angle> asked) {
    return asked;
  }

  /** Where tracking as it is now, with this guide pulse on top, would lead. */
  default MountPath forecastPulse(Axis axis, Angle rate, double seconds) {
    return forecast(new PerAxis<>(Angle.ZERO, Angle.ZERO).with(axis, rate), seconds);
  }

  /**
   * The motion under way meets no limit for this long. A driver that can stop by itself does so.
   */
  default void clearFor(double seconds) {}

  /** How far a slew may stray from its route, as a fraction of the distance to the nearer end. */
  default double routeUncertainty() {
    return 0.5;
  }

  /** Whether a route is only a guess at what the mount will do, so that a slew may leave it. */
  default boolean picksOwnPath() {
    return false;
  }

  /**
   * The way through poses that the mount has just passed, ending at rest on the last. Called only
   * if it picks its own path.
   */
  default SlewRoute retrace(List<Pose> wayBack) {
    throw new Refused(Refusal.UNSUPPORTED, "this mount cannot retrace a slew");
  }

  /** False while the mount withholds its position, and the status has the last that it gave. */
  default boolean reportsPosition() {
    return true;
  }

  /** How long before a limit a jog must be ended. */
  Duration reaction();

  /** Ends slews, jogs and guide pulses, and leaves tracking. Never throws. */
  void halt();

  /** Switching off never throws: a mount that is out of reach is told when it returns. */
  void track(boolean on);

  void setRates(TrackingMode mode, PerAxis<Angle> offsets);

  /** A rate of zero ends the jog, and never throws. */
  void jog(Axis axis, Angle rate);

  void guide(Axis axis, Angle rate, Duration time);

  /**
   * The telescope points at the target now.
   *
   * @param afresh whether the position until now is to be disregarded
   */
  void sync(MountTarget target, PierSide side, boolean afresh);

  /** The pinhole is centred on this star now, which may teach a pointing model. */
  default void centred(IcrsPosition star) {}

  /**
   * Adds to the tracking rates, in steps a second. It replaces the last trim, and ends when the
   * mount is sent to another part of the sky.
   */
  default void trimTracking(double west, double north) {}

  /**
   * The steps forwards that end every move, to take up backlash; empty if the mount sees to that
   * itself.
   */
  default OptionalInt approachSteps() {
    return OptionalInt.empty();
  }

  /** An offset at no more than this speed, for a mount whose speed can be set. */
  default SlewRoute offset(Steps steps, double mostStepsPerSecond) {
    return offset(steps);
  }

  default void setApproachSteps(int steps) {}

  /** Empty for a mount whose own controller steps its motors. */
  default Optional<DriveSettings> driveSettings() {
    return Optional.empty();
  }

  /** In motor steps a second. The driver keeps to less if its hardware cannot reach it. */
  default void setTopSpeed(double stepsPerSecond) {}

  /**
   * Reads its {@link #driveSettings} and the top speed afresh. If a step's size or sense has
   * changed, what was learnt with the old ones is forgotten.
   *
   * @param here where the telescope then points, or null if that is not known
   */
  default void adoptSettings(@Nullable Pose here) {}

  /** Whether the mount is parked by its own means, which counts as parked. */
  default boolean isParked() {
    return false;
  }

  default PositionRecovery recovery() {
    return PositionRecovery.NONE;
  }

  /** For a mount with a park state of its own: the slew to the park position has just begun. */
  default void park() {}

  default void unpark() {}

  /** The present position has become the park position. */
  default void setPark() {}

  default void setGuideRate(Axis axis, double timesSidereal) {}

  /**
   * The position is not to be relied on until a sync. A mount that keeps its own position is left
   * to it.
   */
  default void distrust(String why) {}

  /** Whether a jump of the host's clock changes the place among the stars that it reports. */
  default boolean goesByHostClock() {
    return false;
  }

  /** Empty for a mount that keeps its own alignment. */
  default Optional<ModelFit> modelFit() {
    return Optional.empty();
  }

  default Tuning tuning() {
    return Tuning.NONE;
  }

  /** Called only if the capabilities include it, as the next two are. */
  default void setBacklash(Direction direction, int steps) {}

  default void setPecMode(PeriodicError.Mode mode) {}

  default void loadPec(int firstBin, List<Double> arcseconds) {}

  default void clearModel() {
    throw new Refused(
        Refusal.UNSUPPORTED, "this mount keeps its own alignment; clear it by its own means");
  }
}
