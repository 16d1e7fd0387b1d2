package org.aptscope.core.mount.model;

import java.util.Locale;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;

/** Puts a fit into words for the observer. */
final class AlignmentAdvice {
  private static final double KNOWN_ARCMINUTES = 1;
  private static final double GOOD_ARCMINUTES = 0.5;

  private AlignmentAdvice() {}

  static String of(PointingFit fit, int rejected, Geometry geometry, Site site) {
    int stars = fit.kept().size();
    String summary =
        String.format(
            Locale.ROOT,
            "%d %s%s, %.0f\" rms",
            stars,
            stars == 1 ? "star" : "stars",
            rejected == 0 ? "" : " (" + rejected + " more rejected)",
            arcminutes(fit.scatter()) * 60);
    if (arcminutes(Math.max(fit.error(PointingTerms.TILT_X), fit.error(PointingTerms.TILT_Y)))
        > KNOWN_ARCMINUTES) {
      return summary + "; centre stars far apart on the sky to measure how the mount stands";
    }
    PointingTerms terms = fit.terms();
    double aboutX = arcminutes(terms.get(PointingTerms.TILT_X));
    double aboutY = arcminutes(terms.get(PointingTerms.TILT_Y));
    return String.format(
        Locale.ROOT,
        "%s; cone %.1f', non-perpendicularity %.1f'%s. %s",
        summary,
        arcminutes(terms.get(PointingTerms.CONE)),
        arcminutes(terms.get(PointingTerms.SKEW)),
        fit.hasFlexure() ? flexure(terms) : "",
        geometry == Geometry.ALT_AZIMUTH ? level(aboutY, -aboutX) : polar(aboutX, aboutY, site));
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
        "The polar axis is %.1f' off: %s its %s end by %.1f' and turn that end %.1f' of azimuth to the %s, then clear the model.",
        off,
        high > 0 ? "lower" : "raise",
        south ? "south" : "north",
        Math.abs(high),
        Math.abs(west) / site.latitude().cos(),
        west > 0 ? "east" : "west");
  }

  private static double arcminutes(double radians) {
    return Math.toDegrees(radians) * 60;
  }
}
