package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/**
 * The observer moves the telescope. Nothing says where it points on the way, so a PMT's voltage is
 * on only from the first star of a field, and only while the observer stays at work in that field.
 * To switch it off for every move would change the gain between the stars that are compared.
 */
final class HandPointing implements EyePointing {
  private static final double LONGEST_ABSENCE_SECONDS = 300;
  private static final double WIDEST_FIELD_DEGREES = 10;
  // About a finder's field, over which the telescope wanders in a search by hand.
  private static final Angle WANDER = Angle.ofDegrees(5);

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final BrightObjects brightObjects;
  // The star that has only to be looked at again, after a warm-up.
  private @Nullable Role at;

  HandPointing(BlockingTelescope telescope, Programme programme) {
    this.telescope = telescope;
    this.programme = programme;
    brightObjects = new BrightObjects(telescope.context);
  }

  @Override
  public void disturbed() {
    at = null;
    telescope.supply.powerDown();
  }

  @Override
  public boolean getReady(Predicate<Duration> endsWithin) {
    return true;
  }

  @Override
  public List<String> approach(Role role) {
    if (telescope.supply.pmt().isEmpty()) {
      return List.of();
    }
    SkyView sky = telescope.context.skyNow();
    FieldObject object = programme.object(role);
    Optional<String> bright = brightObjects.near(sky, sky.observed(object.position()), Angle.ZERO);
    if (bright.isPresent()) {
      throw new Refused(
          Refusal.TOO_BRIGHT,
          bright.get() + " is too bright for the PMT, and too near " + object.name());
    }
    Optional<String> danger = at == role ? Optional.empty() : dangerOnTheWay(sky);
    if (danger.isPresent()) {
      telescope.supply.powerDown();
      return List.of("The high voltage is off for each move, since " + danger.get() + ".");
    }
    return List.of(
        telescope.supply.isVoltageOff()
            ? "The high voltage is off while you find the field."
            : "The high voltage is on: stay in this field, and show no light.");
  }

  private Optional<String> dangerOnTheWay(SkyView sky) {
    IcrsPosition middle = programme.variable().position();
    Angle radius =
        Collections.max(
            programme.objects().stream().map(each -> each.position().separation(middle)).toList());
    if (radius.degrees() > WIDEST_FIELD_DEGREES) {
      return Optional.of("the stars are far apart");
    }
    return brightObjects.isMoonNear(sky, sky.observed(middle), radius.plus(WANDER))
        ? Optional.of("the Moon is near")
        : Optional.empty();
  }

  @Override
  public boolean centred(Role role) {
    at = telescope.supply.isVoltageOff() ? role : null;
    telescope.pointedByHand(programme.object(role).position());
    if (!telescope.supply.isVoltageOff()) {
      return true;
    }
    telescope.progress.enter(RunState.Phase.WAITING, "raising the voltage");
    telescope.supply.powerUp();
    telescope.supply.warmUp();
    return false;
  }

  @Override
  public boolean givesUpAfter(double seconds) {
    return seconds > LONGEST_ABSENCE_SECONDS
        && telescope.supply.pmt().filter(PmtState::on).isPresent();
  }
}
