package org.aptscope.core.run.commission;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;

/** Chooses the catalogue stars that commissioning uses, and keeps it away from bright objects. */
final class ReferenceStars {
  private static final Angle NAMING = Angle.ofDegrees(10 / 60.0);
  private static final double FAINTEST_HOME = 7.5;
  private static final double FAINTEST = 8.8;
  private static final double SIGNAL_TO_NOISE = 14;
  private static final double HIGHEST_DEC_DEGREES = 70;
  private static final Angle ISOLATION = Angle.ofDegrees(4 / 60.0);
  private static final double HARMLESS_MAGNITUDES = 3;
  // Until both directions are known, the telescope may be this far from where it is believed to be.
  private static final Angle UNGUARDED = Angle.ofDegrees(2.5);
  private static final Angle FIRST_HOP = Angle.ofDegrees(2);
  private static final double LEAST_DEC_HOP_ARCSECONDS = 480;
  private static final Angle CHOICE = Angle.ofDegrees(1.5);
  private static final Angle PATH_MARGIN = Angle.ofDegrees(0.3);

  private final BlockingTelescope telescope;
  private final StarCatalogue catalogue = new StarCatalogue();
  private final BrightObjects brightObjects;
  private final Star home;

  /** Throws {@link Refused} unless the telescope points at a star that will do. */
  ReferenceStars(BlockingTelescope telescope) {
    this.telescope = telescope;
    brightObjects = new BrightObjects(telescope.context);
    if (!telescope.mount().trusted()) {
      throw new Refused(
          Refusal.POSITION_UNTRUSTED,
          "the star is known by the mount's position, which is not trusted; sync on the star first");
    }
    home =
        catalogue.near(telescope.pointing(), NAMING).stream()
            .min(Comparator.comparingDouble(Star::magnitude))
            .filter(star -> star.magnitude() <= FAINTEST_HOME)
            .orElseThrow(
                () ->
                    new Refused(
                        Refusal.WRONG_STATE,
                        "the catalogue has no star of V = 7.5 or brighter where the mount points;"
                            + " centre one of V = 4 to 7, and sync on it"));
    if (Math.abs(home.position().dec().degrees()) > HIGHEST_DEC_DEGREES) {
      throw new Refused(
          Refusal.NEAR_POLE,
          home.name() + " is too near the pole to show the RA drive; take a star near the equator");
    }
    if (telescope.supply.pmt().isPresent()) {
      BrightObjects.checkMagnitude(telescope.context.settings(), home.name(), home.magnitude());
    }
    Optional<String> bright = brightObjectNear(place(home), UNGUARDED);
    if (bright.isPresent()) {
      throw new Refused(
          Refusal.TOO_BRIGHT,
          bright.get()
              + " is within 2.5 degrees, where an axis that turns the wrong way could bring it onto"
              + " the PMT; take another star");
    }
  }

  Star home() {
    return home;
  }

  IcrsPosition place(Star star) {
    return star.positionAt(telescope.now());
  }

  /** What would harm the PMT within some reach of a place, if there is a PMT. */
  Optional<String> brightObjectNear(IcrsPosition place, Angle reach) {
    SkyView sky = telescope.clock.sky();
    return telescope
        .supply
        .pmt()
        .flatMap(pmt -> brightObjects.near(sky, sky.observed(place), reach));
  }

  /** Stars near the home star but well north or south of it, the nearest first. */
  List<Star> forDecDirection() {
    return usable(home.position(), FIRST_HOP)
        .filter(
            star ->
                Math.abs(star.position().dec().minus(home.position().dec()).arcseconds())
                    > LEAST_DEC_HOP_ARCSECONDS)
        .filter(star -> catalogue.near(mirrored(star), ISOLATION.times(2)).isEmpty())
        .toList();
  }

  /** Where a reversed Dec motor would go instead. */
  private IcrsPosition mirrored(Star star) {
    return new IcrsPosition(
        star.position().ra(), home.position().dec().times(2).minus(star.position().dec()));
  }

  /** The brightest star about so far from the home star, with a safe way there and back. */
  Optional<Star> toward(Offset offset) {
    return usable(offset.from(home.position()), CHOICE)
        .filter(star -> isClear(home, star))
        .min(Comparator.comparingDouble(Star::magnitude));
  }

  /** The two axes move at their own speeds, so the way may be anywhere in the square between. */
  boolean isClear(Star from, Star to) {
    Offset half = Offset.between(from.position(), to.position()).times(0.5);
    return brightObjectNear(
            half.from(from.position()), Angle.ofArcseconds(half.length()).plus(PATH_MARGIN))
        .isEmpty();
  }

  private Stream<Star> usable(IcrsPosition around, Angle radius) {
    double faintest = faintest(telescope);
    return catalogue.near(around, radius).stream()
        .filter(star -> star.magnitude() <= faintest && isAlone(star));
  }

  /**
   * The faintest V that stands well above an amplifier's noise, and that the catalogue is good for.
   */
  private static double faintest(BlockingTelescope telescope) {
    Photometer photometer = telescope.photometer();
    if (photometer.amplifier().isEmpty()) {
      return FAINTEST;
    }
    double least =
        SIGNAL_TO_NOISE * Math.sqrt(photometer.variance(0, PinholeScanner.LONGEST_ANALOGUE_DWELL));
    return Math.min(
        FAINTEST, 7 + 2.5 * Math.log10(telescope.setting(RunSettings.ZERO_POINT) / least));
  }

  /** Whether no neighbour could be taken for it, or add to its light. */
  boolean isAlone(Star star) {
    return catalogue.near(star.position(), ISOLATION).stream()
            .filter(other -> other.magnitude() < star.magnitude() + HARMLESS_MAGNITUDES)
            .count()
        == 1;
  }
}
