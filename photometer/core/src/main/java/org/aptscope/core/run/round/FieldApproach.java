package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.acquisition.Acquisition;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/**
 * Brings the telescope to a field with the PMT ready, between rounds. A German mount is taken to
 * the side of the pier that has time for the round, and is held there until the round ends.
 */
final class FieldApproach {
  /** Thrown out of a round that cannot be finished on the side of the pier where it began. */
  static final class SideEnded extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final double LONG_WAY_DEGREES = 10;
  private static final Duration MERIDIAN_WAIT = Duration.ofSeconds(20);

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final Acquisition acquisition;
  private final Role first;
  private final FlipPlanner planner;
  private PierSide side = PierSide.UNKNOWN;
  private PierSide leftUnasked = PierSide.UNKNOWN;
  private boolean arrived;
  private boolean waiting;
  private @Nullable Double sideEndsAt;

  FieldApproach(
      BlockingTelescope telescope,
      Programme programme,
      @Nullable Ephemeris ephemeris,
      Acquisition acquisition,
      Role first) {
    this.telescope = telescope;
    this.programme = programme;
    this.acquisition = acquisition;
    this.first = first;
    planner = new FlipPlanner(telescope, programme, ephemeris);
  }

  /** The telescope may be anywhere. */
  void disturbed() {
    arrived = false;
    acquisition.disturbed();
  }

  /** True if a round can begin at once. Otherwise it slews or waits, and is to be asked again. */
  boolean advance(double roundSeconds, Predicate<Duration> endsWithin) {
    if (telescope.isGoingBack()) {
      // A goto would be refused, and a stop would leave the mount past its limit.
      telescope.until(() -> !telescope.isGoingBack(), BlockingTelescope.LONGEST_SLEW);
    }
    if (!arrived && telescope.mount().parked()) {
      telescope.execute(new MountCommand.Unpark());
      // Some mounts say where they point only once they have unparked.
      telescope.until(() -> !telescope.mount().isMoving(), BlockingTelescope.LONGEST_SLEW);
    }
    if (telescope.mount().capabilities().geometry() != Geometry.GERMAN) {
      if (arrived) {
        return true;
      }
      slew();
      raiseVoltage();
      return false;
    }
    PierSide present = isFar() ? PierSide.UNKNOWN : telescope.mount().pierSide();
    Optional<PierSide> wanted = planner.sideForRound(present, roundSeconds, endsWithin);
    if (wanted.isEmpty()) {
      await("waiting for the field to cross the meridian");
    } else if (arrived && wanted.get() == side && present == side) {
      return true;
    } else {
      slewOn(wanted.get());
    }
    return false;
  }

  private void slewOn(PierSide wanted) {
    if (wanted != telescope.mount().pierSide()) {
      telescope.supply.powerDown();
    }
    if (side != PierSide.UNKNOWN && side != wanted) {
      telescope.context.events().info("flipping to the " + word(wanted) + " side of the pier");
      acquisition.flipped();
    }
    side = wanted;
    disturbed();
    // A mount that has left this side by itself would leave it again, with the voltage on.
    boolean told =
        telescope.mount().capabilities().has(Feature.SET_PIER_SIDE) && side != leftUnasked;
    telescope.holdSide(told ? side : null);
    slew();
    if (telescope.mount().pierSide() == side) {
      waiting = false;
      raiseVoltage();
    } else {
      await("waiting for the mount to choose the " + word(side) + " side of the pier");
    }
  }

  private void slew() {
    // On a long way the pinhole may sweep over the Moon or a lamp.
    if (isFar()) {
      telescope.supply.powerDown();
    }
    acquisition.goTo(first);
  }

  private void raiseVoltage() {
    if (telescope.supply.pmt().isPresent()) {
      telescope.progress.enter(Phase.WAITING, "raising the voltage");
      telescope.supply.powerUp();
      telescope.supply.warmUp();
    }
    arrived = true;
  }

  private void await(String what) {
    arrived = false;
    telescope.supply.powerDown();
    if (!waiting) {
      telescope.context.events().info(programme.name() + ": " + what);
    }
    waiting = true;
    MountState mount = telescope.mount();
    if (mount.isMoving() && !mount.isParkedOrParking()) {
      telescope.execute(new MountCommand.Stop());
    }
    // Tracking would carry it on towards its limit.
    if (mount.tracking() && mount.capabilities().has(Feature.SET_TRACKING)) {
      telescope.execute(new MountCommand.Track(false));
    }
    telescope.progress.enter(Phase.WAITING, what);
    telescope.sleep(MERIDIAN_WAIT);
  }

  private boolean isFar() {
    return telescope.pointing().separation(programme.variable().position()).degrees()
        > LONG_WAY_DEGREES;
  }

  void beginRound() {
    if (side != PierSide.UNKNOWN) {
      sideEndsAt = telescope.seconds() + planner.secondsLeft(side);
    }
  }

  void endRound() {
    sideEndsAt = null;
  }

  /** Ends a round that has overrun its side, or whose mount has flipped by itself. */
  void check() {
    if (sideEndsAt == null) {
      return;
    }
    if (telescope.mount().pierSide() != side) {
      leftUnasked = telescope.slewsToEitherSide() ? PierSide.UNKNOWN : side;
      throw new SideEnded();
    }
    if (telescope.seconds() > sideEndsAt) {
      throw new SideEnded();
    }
  }

  private static String word(PierSide side) {
    return side.name().toLowerCase(Locale.ROOT);
  }
}
