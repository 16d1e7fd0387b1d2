package org.aptscope.core.run.commission;

import java.time.Duration;
import java.util.Objects;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.StepScale;
import org.aptscope.core.settings.Scope;

/**
 * Moves the pinhole about and counts, without relying on the settings that are being measured. On
 * stepped equatorial axes it takes up the backlash itself, and can stand in for a reversed RA
 * motor, so that no setting has to change before the observer says so.
 */
final class PinholeScanner {
  /** The most backlash that can be measured, in motor steps, unless the settings allow for more. */
  private static final int FIRST_APPROACH = 300;

  /** In seconds. A photodiode needs as long for the stars near the home star. */
  static final double LONGEST_ANALOGUE_DWELL = 3;

  private final BlockingTelescope telescope;
  private final StepScale scale;
  private final boolean ownsAxes;
  private final int decSign;
  private final double siderealSteps;
  private int raSign = 1;
  private double driftSteps;
  private int approach;
  private ScanPlace place = ScanPlace.START;

  PinholeScanner(BlockingTelescope telescope, IcrsPosition star) {
    this.telescope = telescope;
    scale = telescope.scale(star);
    MountState mount = telescope.mount();
    ownsAxes =
        telescope.driveSettings().isPresent()
            && mount.capabilities().geometry() != Geometry.ALT_AZIMUTH;
    decSign = ownsAxes && motor(Axis.SECONDARY).angle().cos() < 0 ? -1 : 1;
    siderealSteps = Sky.SIDEREAL_RATE.radians() / telescope.context.scope().raStep().radians();
  }

  /** Whether each of its axes is one motor that aptscope steps. */
  boolean ownsAxes() {
    return ownsAxes;
  }

  /** Begins with an approach that is longer than any likely backlash. */
  void begin() {
    if (ownsAxes) {
      approach = Math.max(FIRST_APPROACH, telescope.approachSteps().orElse(0));
      telescope.execute(new MountCommand.SetApproach(0));
    }
  }

  /** In motor steps. */
  void setApproach(int steps) {
    approach = steps;
  }

  /** In this scanner's steps. */
  double approach(Axis axis) {
    return ownsAxes ? Math.ceil(approach / motorSteps(axis)) : 0;
  }

  AxisReading motor(Axis axis) {
    return Objects.requireNonNull(telescope.mount().axes()).get(axis);
  }

  /** The motor's steps in one of this scanner's, which differ once a gear ratio is set. */
  double motorSteps(Axis axis) {
    return listedStep(axis).radians() / motor(axis).step().radians();
  }

  Angle listedStep(Axis axis) {
    Scope scope = telescope.context.scope();
    return axis == Axis.PRIMARY ? scope.raStep() : scope.decStep();
  }

  /** On the sky, as far as the settings know. */
  double arcsecondsPerStep(Axis axis) {
    return axis == Axis.PRIMARY ? scale.west() : scale.north();
  }

  double steps(Axis axis, double arcseconds) {
    return arcseconds / arcsecondsPerStep(axis);
  }

  /** The nearest whole number of steps, and at least one. */
  int pitch(Axis axis, double arcseconds) {
    return (int) Math.max(1, Math.round(steps(axis, arcseconds)));
  }

  /** Steps a second at which tracking turns an axis forwards. */
  double trackingRate(Axis axis) {
    return axis == Axis.PRIMARY ? siderealSteps : 0;
  }

  /** -1 while the RA motor is being driven the other way than the settings say. */
  int raSign() {
    return raSign;
  }

  /** -1 if the declination axis has passed the pole, so that forwards is meant to be south. */
  int decSign() {
    return decSign;
  }

  /** Drives the RA motor the other way from now on, in tracking and in moves. */
  void reverseRa() {
    raSign = -raSign;
    place = place.with(Axis.PRIMARY, -place.ra());
    followDrift(0);
  }

  /** Tracks faster by so many steps a second. */
  void followDrift(double stepsPerSecond) {
    driftSteps += stepsPerSecond;
    telescope.execute(
        new MountCommand.TrimTracking(raSign * (siderealSteps + driftSteps) - siderealSteps, 0));
  }

  /** Moves forwards in RA by steps that tracking has missed, which leaves the place as it is. */
  void makeUp(double steps) {
    ScanPlace kept = place;
    step(Axis.PRIMARY, steps);
    place = kept;
  }

  ScanPlace place() {
    return place;
  }

  /** Arrives going forwards on both axes, with the gears in contact. */
  void moveTo(ScanPlace goal) {
    ScanPlace whole = goal.rounded();
    jumpTo(new ScanPlace(runUp(whole, Axis.PRIMARY), runUp(whole, Axis.SECONDARY)));
    jumpTo(whole);
  }

  private double runUp(ScanPlace goal, Axis axis) {
    return goal.on(axis) - approach(axis);
  }

  /** Turns one axis by so many steps, with no regard to backlash. */
  void step(Axis axis, double steps) {
    jumpTo(place.plus(axis, steps).rounded());
  }

  private void jumpTo(ScanPlace goal) {
    telescope.moveBy(
        new Steps(
            raSign * (int) (goal.ra() - place.ra()), decSign * (int) (goal.dec() - place.dec())));
    place = goal;
  }

  void pause(double seconds) {
    telescope.sleep(duration(seconds));
  }

  /** Lets commands and interlocks be attended to in the middle of a calculation. */
  void takeTurn() {
    telescope.sleep(Duration.ZERO);
  }

  double seconds() {
    return telescope.seconds();
  }

  /** Counts a second, over so many seconds or as near as the photometer can. */
  double count(double seconds) {
    return telescope.countTracking(duration(seconds)).rate();
  }

  /** The photometer's error in such a count. */
  double noise(double rate, double seconds) {
    return Math.sqrt(telescope.photometer().variance(rate, Math.max(seconds, shortestCount())));
  }

  /** In seconds, at one place. */
  double longestDwell() {
    return telescope.photometer().amplifier().isPresent() ? LONGEST_ANALOGUE_DWELL : 1;
  }

  double shortestCount() {
    return telescope.photometer().shortestCount().toNanos() / 1e9;
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis(Math.round(seconds * 1e3));
  }
}
