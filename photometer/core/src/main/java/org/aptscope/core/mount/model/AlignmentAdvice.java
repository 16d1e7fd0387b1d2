package org.aptscope.core.mount.model;

import java.util.Locale;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.ModelFit;
import org.jspecify.annotations.Nullable;

/** Judges a fit, and puts it into words for the observer. */
final class AlignmentAdvice {
  private static final double KNOWN_ARCMINUTES = 1;
  private static final double GOOD_ARCMINUTES = 0.5;

  private AlignmentAdvice() {}

  static ModelFit judge(PointingFit fit, int rejected, Geometry geometry, Site site) {
    int stars = fit.kept().size();
    // The terms take up part of each miss, and all of it when there are few stars.
    int spare = 2 * stars - (fit.hasFlexure() ? PointingTerms.COUNT : PointingTerms.RIGID);
    ModelFit.Quality quality = ModelFit.Quality.UNCHECKED;
    if (spare > 0) {
      double miss = arcminutes(fit.scatter()) * Math.sqrt(2.0 * stars / spare);
      quality = miss < GOOD_ARCMINUTES ? ModelFit.Quality.GOOD : ModelFit.Quality.ROUGH;
    }
    return new ModelFit(
        stars, rejected, new Angle(fit.scatter()), quality, axis(fit, geometry, site));
  }

  private static ModelFit.@Nullable AxisError axis(PointingFit fit, Geometry geometry, Site site) {
    double error = Math.max(fit.error(PointingTerms.TILT_X), fit.error(PointingTerms.TILT_Y));
    if (arcminutes(error) > KNOWN_ARCMINUTES) {
      return null;
    }
    double aboutX = arcminutes(fit.terms().get(PointingTerms.TILT_X));
    double aboutY = arcminutes(fit.terms().get(PointingTerms.TILT_Y));
    return new ModelFit.AxisError(
        Angle.ofDegrees(Math.hypot(aboutX, aboutY) / 60),
        new Angle(error),
        geometry == Geometry.ALT_AZIMUTH ? level(aboutY, -aboutX) : polar(aboutX, aboutY, site));
  }

  static String summary(PointingFit fit, ModelFit judged) {
    String summary =
        String.format(
            Locale.ROOT,
            "%d %s%s, %.0f\" rms",
            judged.stars(),
            judged.stars() == 1 ? "star" : "stars",
            judged.rejected() == 0 ? "" : " (" + judged.rejected() + " more rejected)",
            judged.scatter().arcseconds());
    ModelFit.AxisError axis = judged.axis();
    if (axis == null) {
      return summary + "; centre stars far apart on the sky to measure how the mount stands";
    }
    PointingTerms terms = fit.terms();
    return String.format(
        Locale.ROOT,
        "%s; cone %.1f', non-perpendicularity %.1f'%s. %s",
        summary,
        arcminutes(terms.get(PointingTerms.CONE)),
        arcminutes(terms.get(PointingTerms.SKEW)),
        fit.hasFlexure() ? flexure(terms) : "",
        axis.advice());
  }

  private static String flexure(PointingTerms terms) {
    return String.format(
        Locale.ROOT,
        "; steps %+.2f %% and %+.2f %%, flexure %.1f' in the optical tube and %.1f' in the fork",
        100 * terms.get(PointingTerms.PRIMARY_SCALE),
        100 * terms.get(PointingTerms.SECONDARY_SCALE),
        arcminutes(terms.get(PointingTerms.TUBE_FLEXURE)),
        arcminutes(terms.get(PointingTerms.FORK_FLEXURE)));
  }

  private static String level(double north, double east) {
    return String.format(
        Locale.ROOT,
        "The azimuth axis leans %.1f' %s and %.1f' %s.",
        Math.abs(north),
        north > 0 ? "north" : "south",
        Math.abs(east),
        east > 0 ? "east" : "west");
  }

  private static String polar(double aboutX, double aboutY, Site site) {
    boolean south = site.latitude().radians() < 0;
    double high = south ? -aboutY : aboutY;
    double west = south ? aboutX : -aboutX;
    double off = Math.hypot(high, west);
    if (off < GOOD_ARCMINUTES) {
      return "The polar axis needs no adjustment.";
    }
    return String.format(
        Locale.ROOT,
        "The polar axis is %.1f' off: %s its %s end by %.1f' and turn that end %.1f' of azimuth to the %s, which is to your %s as you face %s. Then clear the model and align again.",
        off,
        high > 0 ? "lower" : "raise",
        south ? "south" : "north",
        Math.abs(high),
        Math.abs(west) / site.latitude().cos(),
        west > 0 ? "east" : "west",
        (west > 0) == south ? "left" : "right",
        south ? "south" : "north");
  }

  private static double arcminutes(double radians) {
    return Math.toDegrees(radians) * 60;
  }
}
