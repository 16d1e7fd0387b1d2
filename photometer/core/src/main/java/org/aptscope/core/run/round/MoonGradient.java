package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.Locale;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.curve.Median;

/**
 * How the sky brightens towards the Moon, as a power of the distance from it. Near a bright Moon
 * the sky differs enough across one field to bias a faint star by hundredths of a magnitude.
 */
final class MoonGradient {
  private static final double BETWEEN_MEASUREMENTS_SECONDS = 1800;
  private static final double FURTHEST_DEGREES = 40;
  private static final double UNMEASURED_WARNING_DEGREES = 15;
  private static final double BASELINE_DEGREES = 1;
  private static final double STEEPEST_POWER = 2.5;
  // Of the fainter star's light.
  private static final double NEGLIGIBLE = 0.004;
  private static final double APART_ARCSECONDS = 200;
  private static final Duration DWELL = Duration.ofSeconds(1);
  private static final int PLACES = 3;

  private final BlockingTelescope telescope;
  private final Programme programme;
  private double measuredAt = Double.NEGATIVE_INFINITY;
  private double power;
  private boolean told;

  MoonGradient(BlockingTelescope telescope, Programme programme) {
    this.telescope = telescope;
    this.programme = programme;
  }

  /** The sky at a place over that at the sky position. */
  double ratio(IcrsPosition place, IcrsPosition skyPosition) {
    if (power == 0) {
      return 1;
    }
    IcrsPosition moon = Body.MOON.place(telescope.context.skyNow());
    return Math.pow(
        moon.separation(skyPosition).degrees() / moon.separation(place).degrees(), power);
  }

  /**
   * Measures it if it may matter and is due. The telescope starts at the sky position, and is left
   * there.
   */
  void measure(IcrsPosition skyPosition, FieldBrightness brightness) {
    if (telescope.seconds() - measuredAt < BETWEEN_MEASUREMENTS_SECONDS) {
      return;
    }
    SkyView view = telescope.context.skyNow();
    IcrsPosition moon = Body.MOON.place(view);
    double distance = moon.separation(skyPosition).degrees();
    double spread =
        programme.objects().stream()
            .mapToDouble(
                object -> Math.abs(moon.separation(object.position()).degrees() - distance))
            .max()
            .orElseThrow();
    double star =
        Math.min(brightness.faintest(Role.VARIABLE), brightness.faintest(Role.COMPARISON));
    if (view.horizon(moon).altitude().radians() < 0
        || distance > FURTHEST_DEGREES
        || brightness.sky() * STEEPEST_POWER * spread / distance < NEGLIGIBLE * star) {
      power = 0;
      return;
    }
    if (telescope.photometer().amplifier().isPresent()) {
      // A ratio of two skies would be a ratio of offsets.
      if (distance < UNMEASURED_WARNING_DEGREES) {
        tell(
            "the sky is uneven so near the Moon, and this photometer's offset prevents measuring by how much; faint stars may be out by a few hundredths of a magnitude");
      }
      return;
    }
    Offset towards = Offset.between(skyPosition, moon);
    IcrsPosition further =
        towards.times(-3600 * BASELINE_DEGREES / towards.length()).from(skyPosition);
    Steps way = telescope.stepsBetween(skyPosition, further);
    double before = skyRate(skyPosition);
    try {
      telescope.moveBy(way);
    } catch (Refused beyondALimit) {
      measuredAt = telescope.seconds();
      tell(
          "the sky is uneven so near the Moon, and a limit of the mount prevents measuring by how much; faint stars may be out by a few hundredths of a magnitude");
      return;
    }
    double there = skyRate(further);
    telescope.moveBy(Steps.NONE.minus(way));
    double after = skyRate(skyPosition);
    // Under changing cloud the last good value is better than a new one.
    if (Math.abs(after / before - 1) < 0.1) {
      measuredAt = telescope.seconds();
      double measured =
          Math.log((before + after) / 2 / there)
              / Math.log(moon.separation(further).degrees() / distance);
      power = Double.isFinite(measured) ? Math.max(0, Math.min(STEEPEST_POWER, measured)) : 0;
      tell(
          String.format(
              Locale.ROOT,
              "the Moon is %.0f degrees from %s and makes the sky uneven; each star's sky is corrected for that",
              distance,
              programme.name()));
    }
  }

  /** The median of a few places, since a star may be in one of them. */
  private double skyRate(IcrsPosition place) {
    Steps step = telescope.scale(place).steps(new Offset(0, APART_ARCSECONDS));
    double[] rates = new double[PLACES];
    for (int i = 0; i < PLACES; i++) {
      rates[i] = telescope.countTracking(DWELL).rate();
      telescope.moveBy(i < PLACES - 1 ? step : new Steps(0, -(PLACES - 1) * step.north()));
    }
    return Median.of(rates);
  }

  private void tell(String message) {
    if (!told) {
      telescope.context.events().warn(message);
    }
    told = true;
  }
}
