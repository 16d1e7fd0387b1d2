package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.acquisition.Acquisition;
import org.aptscope.core.run.acquisition.RunRecovery;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/** The mount slews to each object, and the observer centres it with jogs or its hand control. */
final class GotoPointing implements EyePointing {
  private static final Duration LONGEST_JOG = Duration.ofMinutes(1);

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final FieldApproach field;
  private final RunRecovery recovery;
  private final double roundSeconds;
  // What the observer had to add at the latest star, which is nearly the same all over a field.
  private Offset correction = Offset.NONE;
  private @Nullable Role at;

  GotoPointing(
      BlockingTelescope telescope,
      Programme programme,
      @Nullable Ephemeris ephemeris,
      Role first,
      double roundSeconds) {
    this.telescope = telescope;
    this.programme = programme;
    this.roundSeconds = roundSeconds;
    field =
        new FieldApproach(
            telescope,
            programme,
            ephemeris,
            new Acquisition(telescope, programme, Strategy.ADAPTIVE),
            first);
    recovery = new RunRecovery(telescope, programme);
  }

  @Override
  public void disturbed() {
    at = null;
    recovery.disturbed();
    field.disturbed();
  }

  @Override
  public boolean getReady(Predicate<Duration> endsWithin) {
    PierSide side = telescope.mount().pierSide();
    boolean settled = recovery.isSettled(/* starsMissing= */ false);
    if (!settled) {
      field.disturbed();
    }
    if (settled && field.advance(roundSeconds, endsWithin)) {
      return true;
    }
    at = null;
    correction = side == telescope.mount().pierSide() ? correction : Offset.NONE;
    return false;
  }

  @Override
  public List<String> approach(Role role) {
    if (at != role) {
      FieldObject object = programme.object(role);
      awaitRest();
      telescope.progress.enter(RunState.Phase.SLEWING, "slewing to", object.name());
      telescope.goTo(correction.from(object.position()));
      at = role;
    }
    return List.of();
  }

  @Override
  public boolean centred(Role role) {
    awaitRest();
    telescope.sleep(Duration.ofMillis(Math.round(1e3 * telescope.setting(RunSettings.SETTLE))));
    return true;
  }

  /** The answer may come before the last jog or pulse has ended. */
  private void awaitRest() {
    telescope.until(
        () -> {
          MountState mount = telescope.mount();
          return !mount.isMoving() && !mount.guiding().primary() && !mount.guiding().secondary();
        },
        LONGEST_JOG);
  }

  @Override
  public void confirmed(Role role) {
    if (role != Role.SKY) {
      correction = Offset.between(programme.object(role).position(), telescope.pointing());
    }
  }

  @Override
  public void beginRound() {
    field.beginRound();
  }

  @Override
  public void endRound() {
    field.endRound();
  }

  @Override
  public void check() {
    field.check();
  }
}
