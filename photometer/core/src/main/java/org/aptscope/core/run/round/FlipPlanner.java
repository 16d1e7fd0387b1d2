package org.aptscope.core.run.round;

import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/**
 * On which side of a German mount's pier a field's next round is made. A side serves while all of
 * the field is within its reach, so the flip falls between the time when the other side begins to
 * serve and the time when this one ends. The same holds below the pole.
 */
final class FlipPlanner {
  private static final double MARGIN_DEGREES = 0.25;
  private static final double WIDEST_SEARCH_DEGREES = 2.5;
  // The slew, the voltage's ramp and the search on the other side.
  private static final double FLIP_SECONDS = 180;

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final @Nullable Ephemeris ephemeris;

  FlipPlanner(BlockingTelescope telescope, Programme programme, @Nullable Ephemeris ephemeris) {
    this.telescope = telescope;
    this.programme = programme;
    this.ephemeris = ephemeris;
  }

  /**
   * Empty while neither side has time for a round.
   *
   * @param present the side from which the field is being followed, or unknown
   * @param endsWithin whether the programme will be over within so long
   */
  Optional<PierSide> sideForRound(
      PierSide present, double roundSeconds, Predicate<Duration> endsWithin) {
    PierSide longer =
        secondsLeft(PierSide.EAST) > secondsLeft(PierSide.WEST) ? PierSide.EAST : PierSide.WEST;
    double spare = present == PierSide.UNKNOWN ? 0 : secondsLeft(present) - roundSeconds;
    if (spare > 0) {
      boolean early =
          present != longer
              && isMinimumNearerTo(spare)
              && !endsWithin.test(Duration.ofSeconds((long) spare));
      return Optional.of(early ? longer : present);
    }
    return secondsLeft(longer) > gapSeconds() + roundSeconds
        ? Optional.of(longer)
        : Optional.empty();
  }

  /** For how long all of the field stays within reach of a side; zero if some of it is not. */
  double secondsLeft(PierSide side) {
    SkyView sky = telescope.context.skyNow();
    Angle weightsDown = Angle.ofDegrees(side == PierSide.EAST ? 90 : -90);
    DoubleSummaryStatistics swings =
        programme.objects().stream()
            .map(object -> sky.observed(telescope.clock.toMount(object.position())).hourAngle())
            .mapToDouble(hourAngle -> hourAngle.minus(weightsDown).signed().degrees())
            .summaryStatistics();
    double most = 90 + pastMeridian();
    return swings.getMin() < -most
        ? 0
        : Math.max(0, most - swings.getMax()) / Sky.SIDEREAL_RATE.degrees();
  }

  /** How far past the meridian a star may be, in degrees, with room left to search for it. */
  private double pastMeridian() {
    double search =
        Math.min(
            WIDEST_SEARCH_DEGREES,
            telescope.setting(RunSettings.RADIUS)
                / 3600
                / programme.variable().position().dec().cos());
    // A mount that picks its own side may flip in any goto past the meridian.
    return telescope.slewsToEitherSide()
        ? telescope.setting(LimitSettings.PAST_MERIDIAN) - 2 * search - MARGIN_DEGREES
        : -search - MARGIN_DEGREES;
  }

  /** Whether a flip after so many seconds would be nearer a predicted minimum than one now. */
  private boolean isMinimumNearerTo(double seconds) {
    if (ephemeris == null) {
      return false;
    }
    Instant halfway = telescope.now().plusSeconds(Math.round((seconds + gapSeconds()) / 2));
    return ephemeris.oMinusC(new LightTime(programme.variable().position()).hjd(halfway)) < 0;
  }

  /** About how long a flip keeps the run from counting. */
  private double gapSeconds() {
    return FLIP_SECONDS
        + (telescope.supply.pmt().isPresent() ? telescope.setting(PmtSettings.WARM_UP) : 0);
  }
}
