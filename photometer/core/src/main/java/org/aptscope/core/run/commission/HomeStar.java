package org.aptscope.core.run.commission;

import java.util.Optional;
import org.aptscope.core.mount.Axis;

/** The star on which the telescope is commissioned: finds it, and keeps hold of it. */
final class HomeStar {
  private static final double SEARCH_ARCSECONDS = 150;
  // How long before the command the observer may have centred a star that then ran away.
  private static final double LONGEST_RUNAWAY_SECONDS = 120;
  private static final double RUNAWAY_ASIDE_ARCSECONDS = 60;
  private static final double DRIFT_WAIT_SECONDS = 5;
  // Periodic error seldom drifts faster, and a chord is measured well enough in spite of this.
  private static final double TOLERATED_DRIFT_ARCSECONDS = 0.5;
  private static final double CLOUD_FACTOR = 1.3;

  private final String name;
  private final PinholeScanner scanner;
  private final ChordCentring centring;
  private final double firstRate;
  private CentredStar latest;

  private HomeStar(String name, PinholeScanner scanner, ChordCentring centring, CentredStar first) {
    this.name = name;
    this.scanner = scanner;
    this.centring = centring;
    latest = first;
    firstRate = first.rate();
  }

  /**
   * Finds and centres it, reversing the scanner's RA if that is what it takes.
   *
   * @param expected its counts a second, within a factor of ten or so
   */
  static HomeStar find(
      String name, double expected, PinholeScanner scanner, ChordCentring centring) {
    double began = scanner.seconds();
    centring.measureSky(ScanPlace.START);
    Optional<ChordCentring.Sighting> seen =
        centring.search(ScanPlace.START, SEARCH_ARCSECONDS, expected);
    Optional<CentredStar> star = seen.flatMap(centring::centre);
    if (star.isEmpty() && scanner.ownsAxes()) {
      star = pursue(began, expected, scanner, centring);
    }
    if (star.isEmpty()) {
      scanner.moveTo(ScanPlace.START);
      throw CommissionFailure.of(
          seen.isEmpty()
              ? name
                  + " was not seen within 2.5'; centre it, and check the flip mirror, the cap, the sky, and that it stays in the eyepiece while the mount tracks"
              : "light was seen, but it does not stay as a star does; the cause may be cloud, an RA"
                  + " step far from that of scope.csv, or more backlash than mount.approach_steps"
                  + " and 300 steps");
    }
    HomeStar home = new HomeStar(name, scanner, centring, star.get());
    home.followDrift();
    return home;
  }

  /** If the RA motor is reversed, the star has been running west at twice the sidereal rate. */
  private static Optional<CentredStar> pursue(
      double began, double expected, PinholeScanner scanner, ChordCentring centring) {
    double runaway = 2 * scanner.trackingRate(Axis.PRIMARY);
    double reversedAt = scanner.seconds();
    double margin = scanner.steps(Axis.PRIMARY, SEARCH_ARCSECONDS);
    scanner.reverseRa();
    Optional<CentredStar> star =
        centring
            .searchStrip(
                new ScanPlace(runaway * (reversedAt - began) - margin, 0),
                runaway * LONGEST_RUNAWAY_SECONDS + margin,
                RUNAWAY_ASIDE_ARCSECONDS,
                expected)
            .flatMap(centring::centre);
    if (star.isEmpty()) {
      scanner.reverseRa();
      scanner.makeUp(runaway * (scanner.seconds() - reversedAt));
    }
    return star;
  }

  /** A step that is some per cent out would otherwise lose the star between two centrings. */
  private void followDrift() {
    CentredStar before = recentre();
    scanner.pause(DRIFT_WAIT_SECONDS);
    CentredStar after = recentre();
    double drift =
        (after.place().ra() - before.place().ra()) / (after.seconds() - before.seconds());
    if (Math.abs(drift) > scanner.steps(Axis.PRIMARY, TOLERATED_DRIFT_ARCSECONDS)) {
      scanner.followDrift(drift);
      recentre();
    }
  }

  CentredStar latest() {
    return latest;
  }

  void measureSky() {
    centring.measureSky(latest.place());
  }

  /** Centres it where it last was. */
  CentredStar recentre() {
    return recentreAt(latest.place());
  }

  /** Centres it near a place, or throws if it has gone or dimmed. */
  CentredStar recentreAt(ScanPlace near) {
    return accept(
        centring
            .refine(near, latest.rate())
            .filter(star -> isNear(star, near))
            .or(
                () ->
                    centring
                        .search(near, SEARCH_ARCSECONDS, latest.rate())
                        .flatMap(centring::centre)));
  }

  /** Far from the middle, the first chord is too short to be relied on. */
  private boolean isNear(CentredStar star, ScanPlace expected) {
    return Math.abs(star.place().ra() - expected.ra())
        < scanner.steps(Axis.PRIMARY, latest.diameter() / 4);
  }

  /**
   * Takes a centring for this star's, or throws if there was none or it is of another brightness.
   */
  CentredStar accept(Optional<CentredStar> found) {
    CentredStar star =
        found.orElseThrow(
            () ->
                CommissionFailure.of(
                    name + " was lost; the cause may be cloud, or a clutch that slips"));
    double change = star.rate() / firstRate;
    if (change > CLOUD_FACTOR || change < 1 / CLOUD_FACTOR) {
      throw CommissionFailure.cloud(name);
    }
    latest = star;
    return star;
  }
}
