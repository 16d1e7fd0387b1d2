package org.aptscope.core.run.acquisition;

import java.util.HashMap;
import java.util.Map;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/**
 * The original APT's pointing: so many steps from each object to the next, corrected at each
 * centring.
 */
final class ClassicPointing implements FieldPointing {
  private record Leg(Role from, Role to) {}

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final Map<Leg, Steps> offsets = new HashMap<>();
  private Offset pointingError = Offset.NONE;
  private @Nullable Role at;
  private @Nullable Leg lastLeg;
  private boolean sure;

  ClassicPointing(BlockingTelescope telescope, Programme programme) {
    this.telescope = telescope;
    this.programme = programme;
  }

  @Override
  public void goTo(Role role) {
    lastLeg = at == null || at == role ? null : new Leg(at, role);
    if (at == null) {
      telescope.goTo(pointingError.from(place(role)));
    } else if (lastLeg != null) {

      telescope.moveBy(offsets.computeIfAbsent(lastLeg, this::firstGuess));
    }
    at = role;
  }

  private Steps firstGuess(Leg leg) {
    Steps listed = telescope.stepsBetween(place(leg.from), place(leg.to));
    Steps stored = RoundOrder.object(programme, leg.to).offset();
    // Steps that no longer agree with the positions were stored for other stars, or another mount.
    double discord = telescope.scale(place(leg.to)).offset(stored.minus(listed)).length();
    return RoundOrder.follows(leg.to, leg.from)
            && !stored.equals(Steps.NONE)
            && discord < telescope.setting(RunSettings.RADIUS)
        ? stored
        : listed;
  }

  @Override
  public double uncertainty() {
    return telescope.setting(RunSettings.PINHOLE) / 4;
  }

  @Override
  public void centred(Role role, Steps correction) {
    if (sure && lastLeg != null) {
      offsets.merge(lastLeg, correction, Steps::plus);
    }
    pointingError = Offset.between(place(role), telescope.pointing());
    sure = true;
  }

  @Override
  public void missed() {
    sure = false;
  }

  @Override
  public void disturbed() {
    sure = false;
    at = null;
  }

  @Override
  public void flipped() {
    disturbed();
    pointingError = Offset.NONE;
  }

  private IcrsPosition place(Role role) {
    return RoundOrder.object(programme, role).position();
  }
}
