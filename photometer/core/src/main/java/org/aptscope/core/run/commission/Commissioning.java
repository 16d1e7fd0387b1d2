package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.jspecify.annotations.Nullable;

/** Measures the telescope on the star that it tracks. No setting is changed. */
public final class Commissioning {
  private static final double MAP_SETTLE_SECONDS = 3;
  private static final double CLOUD_UNSTEADINESS = 0.06;
  private static final double STOPPING_SECONDS = 0.5;
  private static final double POOR_STEP_ERROR = 0.001;
  private static final double UNEVEN_PERCENT = 2;

  private final BlockingTelescope telescope;
  private final boolean wantsPeriodicError;
  private final boolean wantsTopSpeed;
  private final ReferenceStars stars;
  private final PinholeScanner scanner;
  private final ChordCentring centring;
  private final SensitivityLog sensitivity;
  private final Map<Measurand, Estimate> results = new EnumMap<>(Measurand.class);
  private final List<String> notes = new ArrayList<>();
  private @Nullable TopSpeedTrial speedTrial;
  private TopSpeedTrial.@Nullable Result topSpeed;
  private @Nullable WormCurve worm;
  private boolean testingDecSense;

  /** Throws {@link Refused} unless the telescope points at a star that will do. */
  public Commissioning(BlockingTelescope telescope, boolean periodicError, boolean topSpeed) {
    this.telescope = telescope;
    wantsPeriodicError = periodicError;
    wantsTopSpeed = topSpeed;
    stars = new ReferenceStars(telescope);
    scanner = new PinholeScanner(telescope, stars.place(stars.home()));
    centring = new ChordCentring(scanner, telescope.setting(RunSettings.PINHOLE));
    sensitivity = new SensitivityLog(telescope);
  }

  /** Publishes a {@link CommissionReport}, or throws {@link Refused} with the cause. */
  public Outcome run() {
    PierSide side = telescope.mount().pierSide();
    List<PinholeScan.Sample> scan;
    CentredStar scanned;
    try {
      HomeStar home = findStar();
      AxisSurvey survey = scanner.ownsAxes() ? measureDrives(home) : null;
      telescope.supply.warmUp();
      double settle = MAP_SETTLE_SECONDS;
      do {
        settle = Math.max(settle, 1.5 * valueOf(Measurand.SETTLING, 0));
        stage("scanning the pinhole");
        scan = PinholeScan.of(scanner, home, centring.dwell(home.latest().rate()), settle);
        scanned = home.latest();
        note(survey, home);
        measureSettling(home, fitPinhole(scan, scanned));
      } while (valueOf(Measurand.SETTLING, 0) > settle);
      home.measureSky();
      sensitivity.note(stars.home(), home.recentre());
      note(survey, home);
      if (survey != null) {
        measureAxes(survey);
      }
    } finally {
      endTrial();
    }
    CommissionReport.LastCentring end = leave(side);
    return report(fitPinhole(scan, scanned), end);
  }

  private void stage(String what) {
    telescope.progress.enter(RunState.Phase.COUNTING, "commissioning: " + what);
    telescope.context.events().info("commissioning: " + what);
  }

  private HomeStar findStar() {
    Star star = stars.home();
    stage("finding " + star.name());
    scanner.begin();
    if (telescope.wheel.hasWheel()) {
      telescope.wheel.select(telescope.context.scope().defaultFilter());
    }
    double expected =
        telescope.setting(RunSettings.ZERO_POINT) * Math.pow(10, -0.4 * (star.magnitude() - 7));
    if (!stars.isAlone(star)) {
      notes.add(star.name() + " has a close neighbour, whose light may have spoilt the picture.");
    }
    return HomeStar.find(star.name(), expected, scanner, centring);
  }

  /** The trial of speed may lose steps, so it comes before any count is noted. */
  private AxisSurvey measureDrives(HomeStar home) {
    results.put(Measurand.RA_DIRECTION, new Estimate(scanner.raSign(), 0));
    stage("measuring the backlash");
    double dwell = centring.dwell(home.latest().rate());
    Estimate ra = BacklashScan.measure(scanner, home, Axis.PRIMARY, dwell);
    Estimate dec = BacklashScan.measure(scanner, home, Axis.SECONDARY, dwell);
    results.put(Measurand.RA_BACKLASH, ra);
    results.put(Measurand.DEC_BACKLASH, dec);
    scanner.setApproach(
        2 * Math.max(SettingProposals.approachFor(ra), SettingProposals.approachFor(dec)));
    home.recentre();
    if (wantsTopSpeed) {
      stage("trying ever higher speeds");
      speedTrial = new TopSpeedTrial(telescope, stars, scanner, centring, home);
      noteTopSpeed(speedTrial.run());
      home.recentre();
    }
    AxisSurvey survey = new AxisSurvey(telescope, stars, scanner, centring, home, sensitivity);
    note(survey, home);
    return survey;
  }

  private void noteTopSpeed(TopSpeedTrial.Result trial) {
    topSpeed = trial;
    boolean stalled = trial.end() == TopSpeedTrial.End.STEPS_LOST;
    results.put(
        Measurand.TOP_SPEED,
        new Estimate(trial.fastest(), stalled ? trial.next() - trial.fastest() : 0));
    notes.add(
        switch (trial.end()) {
          case STEPS_LOST -> "Steps were lost at " + Math.round(trial.next()) + " a second.";
          case BOARD_LIMIT -> "No steps were lost up to the highest speed that the board allows.";
          case NO_ROOM ->
              "No steps were lost, but a limit or a bright object left no room to go faster.";
        });
  }

  private void note(@Nullable AxisSurvey survey, HomeStar home) {
    if (survey != null) {
      survey.note(stars.home(), home.latest());
    }
  }

  private void measureSettling(HomeStar home, PinholeFit pinhole) {
    if (scanner.shortestCount() <= SettlingScan.LONGEST_DWELL
        && !results.containsKey(Measurand.SETTLING)) {
      stage("timing the ringing");
      results.put(Measurand.SETTLING, SettlingScan.measure(scanner, home, pinhole.edge()));
    }
  }

  private void measureAxes(AxisSurvey survey) {
    stage("measuring the steps against the stars nearby");
    testingDecSense = true;
    results.put(Measurand.DEC_DIRECTION, new Estimate(survey.findDecSense(), 0));
    testingDecSense = false;
    if (survey.tour() < 4) {
      notes.add("Not every star round about was reached, so the steps are less well measured.");
    }
    if (wantsPeriodicError) {
      stage("following a turn of the worm");
      survey.followWorm();
    }
    AxisFit fit = survey.fit();
    for (Axis axis : Axis.values()) {
      results.put(
          axis == Axis.PRIMARY ? Measurand.RA_STEP : Measurand.DEC_STEP,
          fit.stepRatio(axis).times(scanner.motor(axis).step().arcseconds()));
    }
    if (fit.stepRatio(Axis.PRIMARY).error() > POOR_STEP_ERROR) {
      notes.add("A star nearer the equator would give a better RA step.");
    }
    if (wantsPeriodicError) {
      WormCurve curve = fit.worm(scanner.motor(Axis.PRIMARY).step());
      Estimate size = new Estimate(curve.peakToPeak(), fit.wormError());
      results.put(Measurand.PERIODIC_ERROR, size);
      worm = size.differsFrom(0) ? curve : null;
    }
  }

  /** In arcseconds by the steps as far as they have been measured. */
  private PinholeFit fitPinhole(List<PinholeScan.Sample> scan, CentredStar star) {
    double north = scanner.decSign() * valueOf(Measurand.DEC_DIRECTION, 1);
    PinholeFit fit =
        new PinholeFit(
            scan,
            star,
            new Offset(
                trueStep(Axis.PRIMARY, Measurand.RA_STEP),
                -north * trueStep(Axis.SECONDARY, Measurand.DEC_STEP)),
            scanner::takeTurn);
    if (fit.unsteadiness() > CLOUD_UNSTEADINESS) {
      throw CommissionFailure.cloud(stars.home().name());
    }
    return fit;
  }

  private double trueStep(Axis axis, Measurand step) {
    Estimate measured = results.get(step);
    return scanner.arcsecondsPerStep(axis)
        * (measured == null ? 1 : measured.value() / scanner.motor(axis).step().arcseconds());
  }

  private double valueOf(Measurand quantity, double otherwise) {
    Estimate result = results.get(quantity);
    return result == null ? otherwise : result.value();
  }

  private boolean isReversed() {
    return valueOf(Measurand.RA_DIRECTION, 1) < 0 || valueOf(Measurand.DEC_DIRECTION, 1) < 0;
  }

  /** With a wrong position no interlock can guard the PMT, so the voltage goes off too. */
  private void endTrial() {
    String doubt = null;
    if (isReversed()) {
      doubt =
          "the "
              + (valueOf(Measurand.RA_DIRECTION, 1) < 0 ? "RA" : "Dec")
              + " axis turns the wrong way, so tracking is off, and gotos and syncs are refused until that setting is changed";
    } else if (scanner.raSign() < 0 || testingDecSense) {
      doubt =
          "the test of the "
              + (testingDecSense ? "Dec" : "RA")
              + " axis's direction did not finish, so the axis may be reversed; check which way it turns, then sync on a star";
    } else if (speedTrial != null && speedTrial.isPositionInDoubt()) {
      doubt = "a trial of speed was cut short, so steps may be lost; jog to a star and sync on it";
    }
    telescope.execute(new MountCommand.EndTrial(doubt, isReversed()));
    if (doubt != null) {
      telescope.supply.powerDown();
    }
  }

  private CommissionReport.LastCentring leave(PierSide side) {
    IcrsPosition star = stars.place(stars.home());
    ObservedPosition place = telescope.clock.sky().observed(star);
    if (!isReversed()) {
      telescope.execute(new MountCommand.Centred(telescope.clock.toMount(star)));
      return new CommissionReport.LastCentring(star, place, side, null);
    }
    notes.add(
        "An axis is reversed, so tracking and the voltage are off. Apply the results before you"
            + " move the mount, or you will have to sync again.");
    scanner.pause(STOPPING_SECONDS);
    if (valueOf(Measurand.DEC_DIRECTION, 1) < 0) {
      // Moves will end the other way, and the gears then touch on their other side.
      double gap = scanner.decSign() * valueOf(Measurand.DEC_BACKLASH, 0);
      Angle by = scanner.motor(Axis.SECONDARY).step().times(gap);
      place = new ObservedPosition(place.hourAngle(), place.dec().minus(by));
    }
    return new CommissionReport.LastCentring(
        star,
        place,
        side,
        new PerAxis<>(scanner.motor(Axis.PRIMARY).steps(), scanner.motor(Axis.SECONDARY).steps()));
  }

  private Outcome report(PinholeFit pinhole, CommissionReport.LastCentring end) {
    results.put(Measurand.PINHOLE, pinhole.diameter());
    results.put(Measurand.AXIS_RATIO, pinhole.axisRatio());
    results.put(Measurand.GRADIENT_EAST, pinhole.gradientEast());
    results.put(Measurand.GRADIENT_NORTH, pinhole.gradientNorth());
    results.put(Measurand.SEEING, pinhole.seeing());
    results.put(Measurand.SENSITIVITY, sensitivity.result());
    if (Stream.of(pinhole.gradientEast(), pinhole.gradientNorth())
        .anyMatch(slope -> slope.differsFrom(0) && Math.abs(slope.value()) > UNEVEN_PERCENT)) {
      notes.add("The response is uneven, so poor centring will add scatter; check the Fabry lens.");
    }
    Map<Measurand, String> skipped = new EnumMap<>(Measurand.class);
    Stream.of(Measurand.values())
        .filter(quantity -> !results.containsKey(quantity))
        .forEach(quantity -> skipped.put(quantity, whySkipped(quantity)));
    CommissionReport report =
        new CommissionReport(
            telescope.now(),
            stars.home().name(),
            results,
            skipped,
            notes,
            pinhole.picture(),
            proposals(),
            worm,
            end);
    telescope.context.events().publish(report);
    return new Outcome.Done(summary(report), report.figures());
  }

  private String whySkipped(Measurand quantity) {
    if (quantity == Measurand.SETTLING) {
      return "this photometer cannot count quickly enough to follow a swing";
    }
    if (scanner.ownsAxes()) {
      return "not asked for";
    }
    return telescope.driveSettings().isEmpty()
        ? "the mount's own controller drives its motors"
        : "on an alt-azimuth mount each move turns both motors";
  }

  private List<SettingChange<?>> proposals() {
    SettingProposals proposals = new SettingProposals(telescope.context.settings(), results);
    if (scanner.ownsAxes()) {
      DriveSettings drives = telescope.driveSettings().orElseThrow();
      proposals.addApproach(drives.approach());
      for (Axis axis : Axis.values()) {
        proposals.addAxis(drives, axis, scanner.motor(axis).step());
      }
    }
    if (topSpeed != null) {
      proposals.addTopSpeed(topSpeed, telescope.context.scope().fastStepsPerSecond());
    }
    return proposals.changes();
  }

  /** Every result, since the log is the only record that outlasts a restart. */
  private static String summary(CommissionReport report) {
    return report.results().entrySet().stream()
        .map(result -> result.getKey().label() + " " + result.getKey().format(result.getValue()))
        .collect(Collectors.joining("; ", "measured on " + report.star() + ": ", ""));
  }
}
