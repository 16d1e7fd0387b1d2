package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.astro.names.Star;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;

/**
 * Notes the motors' counts at each centring: on the home star as the sky turns, and on catalogue
 * stars round it. They give the Dec axis's direction, the size of both steps and the periodic
 * error.
 */
final class AxisSurvey {
  private static final double TOUR_ARCSECONDS = 3.5 * 3600;
  private static final int DIRECTION_TRIES = 3;
  private static final double LEAST_REACH_ARCSECONDS = 90;
  private static final double MOST_REACH_ARCSECONDS = 300;
  // A star is taken for the one sought only if its brightness is within this factor.
  private static final double BRIGHTNESS_SLACK = 2;
  private static final double TURN_ARCSECONDS = 360 * 3600;
  private static final int FIXES_A_WORM_TURN = 24;

  private final BlockingTelescope telescope;
  private final ReferenceStars stars;
  private final PinholeScanner scanner;
  private final ChordCentring centring;
  private final HomeStar home;
  private final SensitivityLog sensitivity;
  private final List<AxisFit.Fix> fixes = new ArrayList<>();
  private double wormArcseconds;
  private int decSense = 1;

  AxisSurvey(
      BlockingTelescope telescope,
      ReferenceStars stars,
      PinholeScanner scanner,
      ChordCentring centring,
      HomeStar home,
      SensitivityLog sensitivity) {
    this.telescope = telescope;
    this.stars = stars;
    this.scanner = scanner;
    this.centring = centring;
    this.home = home;
    this.sensitivity = sensitivity;
    wormArcseconds =
        TURN_ARCSECONDS / telescope.setting(telescope.driveSettings().orElseThrow().wormTeeth());
  }

  /** Call it straight after the star was centred. */
  void note(Star star, CentredStar centred) {
    fixes.add(
        new AxisFit.Fix(
            telescope.clock.sky().observed(stars.place(star)),
            motorAngle(Axis.PRIMARY, centred.place()),
            motorAngle(Axis.SECONDARY, centred.place())));
  }

  /** The angle that a motor would have now, were the scanner at this place. */
  private double motorAngle(Axis axis, ScanPlace place) {
    double further =
        (place.on(axis) - scanner.place().on(axis)) * scanner.listedStep(axis).arcseconds();
    double turned = scanner.motor(axis).turned().arcseconds();
    return axis == Axis.PRIMARY
        ? scanner.raSign() * turned + further
        : scanner.decSign() * (turned + further);
  }

  AxisFit fit() {
    return new AxisFit(fixes, telescope.context.sky().site().latitude(), decSense, wormArcseconds);
  }

  /** Goes to a star north or south of the home star, one way and if need be the other. */
  int findDecSense() {
    List<Star> candidates = stars.forDecDirection().stream().limit(DIRECTION_TRIES).toList();
    for (Star star : candidates) {
      for (int sense : new int[] {1, -1}) {
        decSense = sense;
        if (visit(star)) {
          return sense;
        }
      }
    }
    goHome();
    throw CommissionFailure.of(
        candidates.isEmpty()
            ? "the catalogue has no star near " + stars.home().name() + " to go to; take another"
            : "the stars near "
                + stars.home().name()
                + " are not where they should be; check that it is that star, and that the Dec"
                + " step in scope.csv is right to a tenth");
  }

  /** Visits stars north, east, south and west of the home star; gives how many were found. */
  int tour() {
    int found = 0;
    Star from = stars.home();
    for (int quarter = 0; quarter < 4; quarter++) {
      Angle bearing = Angle.ofDegrees(90.0 * quarter);
      Star star =
          stars
              .toward(new Offset(bearing.sin(), bearing.cos()).times(TOUR_ARCSECONDS))
              .orElse(null);
      if (star != null) {
        if (quarter == 0 || !stars.isClear(from, star)) {
          goHome();
        }
        found += visitWithinLimits(star) ? 1 : 0;
        from = star;
      }
    }
    goHome();
    return found;
  }

  private boolean visitWithinLimits(Star star) {
    try {
      return visit(star);
    } catch (Refused e) {
      if (!CommissionFailure.isLimit(e)) {
        throw e;
      }
      return false;
    }
  }

  private boolean visit(Star star) {
    telescope.progress.enter(RunState.Phase.SLEWING, "commissioning: going to " + star.name());
    double expected =
        home.latest().rate() * Math.pow(10, -0.4 * (star.magnitude() - stars.home().magnitude()));
    PerAxis<Estimate> angles = predict(star);
    ScanPlace place = placeOf(angles);
    double doubt = Math.max(angles.primary().error(), angles.secondary().error());
    double reach = Math.max(LEAST_REACH_ARCSECONDS, Math.min(MOST_REACH_ARCSECONDS, 4 * doubt));
    centring.measureSky(place);
    CentredStar centred =
        centring
            .search(place, reach, expected)
            .flatMap(centring::centre)
            .filter(seen -> Math.abs(Math.log(seen.rate() / expected)) < Math.log(BRIGHTNESS_SLACK))
            .orElse(null);
    if (centred != null) {
      note(star, centred);
      sensitivity.note(star, centred);
    }
    return centred != null;
  }

  private PerAxis<Estimate> predict(Star star) {
    return fit().predict(telescope.clock.sky().observed(stars.place(star)));
  }

  private ScanPlace placeOf(PerAxis<Estimate> angles) {
    ScanPlace place = scanner.place();
    for (Axis axis : Axis.values()) {
      double further = angles.get(axis).value() - motorAngle(axis, scanner.place());
      double sign = axis == Axis.PRIMARY ? 1 : scanner.decSign();
      place = place.plus(axis, sign * further / scanner.listedStep(axis).arcseconds());
    }
    return place;
  }

  private void goHome() {
    telescope.progress.enter(
        RunState.Phase.SLEWING, "commissioning: going back to " + stars.home().name());
    ScanPlace place = placeOf(predict(stars.home()));
    centring.measureSky(place);
    note(stars.home(), home.recentreAt(place));
  }

  /** Centres the home star again and again while the worm turns once. */
  void followWorm() {
    double ratio = fit().stepRatio(Axis.PRIMARY).value();
    double seconds = wormArcseconds / Sky.SIDEREAL_RATE.arcseconds();
    wormArcseconds /= ratio;
    double start = scanner.seconds();
    for (int i = 1; i <= FIXES_A_WORM_TURN; i++) {
      scanner.pause(Math.max(0, start + i * seconds / FIXES_A_WORM_TURN - scanner.seconds()));
      note(stars.home(), home.recentre());
    }
  }
}
