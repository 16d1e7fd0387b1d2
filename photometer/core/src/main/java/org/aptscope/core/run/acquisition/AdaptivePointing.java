package org.aptscope.core.run.acquisition;

import java.util.EnumMap;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.StepScale;
import org.aptscope.reduction.counts.Role;

/**
 * The adaptive strategy's pointing. Each centring teaches the mount's pointing model; what the
 * model leaves over, each star's own offset from its catalogue place, the drift and the worm's
 * error are added to the next goto.
 */
final class AdaptivePointing implements FieldPointing {
  private static final double FIRST_UNCERTAINTY = 10;
  private static final double LEAST_UNCERTAINTY = 3;
  private static final double LEARNING_RATE = 0.25;

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final Map<Role, Offset> ownOffsets = new EnumMap<>(Role.class);
  private final Drift drift = new Drift();
  private WormError worm;
  private double expectedOfWorm;
  private Offset leftOver = Offset.NONE;
  private Offset lastOwnOffset = Offset.NONE;
  private double centredAt;
  private double variance = FIRST_UNCERTAINTY * FIRST_UNCERTAINTY;
  private boolean sure;

  AdaptivePointing(BlockingTelescope telescope, Programme programme) {
    this.telescope = telescope;
    this.programme = programme;
    worm = newWorm();
  }

  /** With no teeth nothing is learnt, as on another make of mount or an azimuth axis. */
  private WormError newWorm() {
    return new WormError(
        telescope
            .driveSettings()
            .filter(drives -> telescope.mount().capabilities().geometry() != Geometry.ALT_AZIMUTH)
            .map(drives -> telescope.setting(drives.wormTeeth()))
            .orElse(0));
  }

  @Override
  public void goTo(Role role) {
    expectedOfWorm = worm.at(hourAngle(role));
    Offset expected =
        leftOver
            .plus(new Offset(expectedOfWorm, 0))
            .plus(ownOffset(role).minus(lastOwnOffset))
            .plus(drift.rate().times(telescope.seconds() - centredAt));
    telescope.goTo(expected.from(place(role)));
  }

  @Override
  public double uncertainty() {
    return Math.max(LEAST_UNCERTAINTY, Math.sqrt(variance));
  }

  @Override
  public void centred(Role role, Steps correction) {
    IcrsPosition star = place(role);
    StepScale scale = telescope.scale(star);
    Offset miss = scale.offset(correction);
    Offset own = ownOffset(role);
    if (sure) {
      own = own.plus(miss.times(ownOffsets.containsKey(role) ? LEARNING_RATE : 1));
      if (ownOffsets.containsKey(role)) {
        worm.learn(hourAngle(role), expectedOfWorm + miss.east(), Math.pow(uncertainty(), 2));
      }
      variance += LEARNING_RATE * (Math.pow(miss.length(), 2) / 2 - variance);
    } else if (miss.length() > telescope.setting(RunSettings.PINHOLE)) {
      drift.restart();
    }
    worm.centred(hourAngle(role));
    ownOffsets.put(role, own);
    lastOwnOffset = own;
    centredAt = telescope.seconds();
    sure = true;

    drift.add(Offset.between(star, telescope.pointing()).minus(leftOver));
    telescope.execute(new MountCommand.Centred(telescope.clock.toMount(star)));
    leftOver = Offset.between(star, telescope.pointing());
    if (role == Role.COMPARISON) {
      drift.mark(centredAt);
      telescope.execute(
          new MountCommand.TrimTracking(
              -drift.rate().east() / scale.west(), drift.rate().north() / scale.north()));
    }
  }

  @Override
  public void missed() {
    sure = false;
  }

  @Override
  public void disturbed() {
    sure = false;
    drift.restart();
  }

  @Override
  public void flipped() {
    disturbed();
    leftOver = Offset.NONE;
    worm = newWorm();
  }

  private Offset ownOffset(Role role) {
    return ownOffsets.getOrDefault(role, lastOwnOffset);
  }

  private IcrsPosition place(Role role) {
    return RoundOrder.object(programme, role).position();
  }

  private Angle hourAngle(Role role) {
    return telescope.context.skyNow().observed(place(role)).hourAngle();
  }
}
