package org.aptscope.core.run.commission;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.pmt.BrightObjects;

/** Proposes a star on which to commission the telescope. */
public final class CommissionStar {
  private static final double BRIGHTEST = 4.5;
  private static final double FAINTEST = 6.5;
  private static final double HOUR_ANGLE_DEGREES = 8;
  private static final double LOWEST_DEGREES = 38;
  private static final Angle CHOICE = Angle.ofDegrees(10);
  private static final Angle ALONE = Angle.ofDegrees(0.2);
  private static final Angle FROM_BRIGHT_OBJECTS = Angle.ofDegrees(3);

  private CommissionStar() {}

  /** Just past the meridian, and as near the equator as is well above the horizon. */
  public static Star choose(Context context) {
    SkyView sky = context.skyNow();
    double latitude = sky.site().latitude().degrees();
    double dec = Math.copySign(Math.max(0, Math.abs(latitude) + LOWEST_DEGREES - 90), latitude);
    StarCatalogue catalogue = new StarCatalogue();
    BrightObjects bright = new BrightObjects(context);
    return catalogue
        .near(sky.icrs(ObservedPosition.ofDegrees(HOUR_ANGLE_DEGREES, dec)), CHOICE)
        .stream()
        .filter(star -> star.magnitude() >= BRIGHTEST && star.magnitude() <= FAINTEST)
        .filter(star -> catalogue.near(star.position(), ALONE).size() == 1)
        .filter(
            star -> bright.near(sky, sky.observed(star.position()), FROM_BRIGHT_OBJECTS).isEmpty())
        .findFirst()
        .orElseThrow(() -> new Refused(Refusal.FAILED, "no star suits commissioning at this time"));
  }
}
