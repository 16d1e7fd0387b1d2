package org.aptscope.core.run.task;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.device.PhotometerState;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.acquisition.TelescopePinhole;
import org.aptscope.core.run.commission.Commissioning;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.SearchResult;
import org.aptscope.core.search.StarCriteria;
import org.aptscope.core.wheel.WheelCommand;
import org.jspecify.annotations.Nullable;

/**
 * The observer's one-off procedures. Each public method refuses a task that cannot be done as
 * things stand, or gives the work to do. None of them switches the voltage on.
 */
public final class TaskProcedures {
  private static final Set<String> OPAQUE = Set.of("dark", "blank", "closed", "shutter");
  private static final double FAINTEST_UNNAMED_MAGNITUDE = 10;
  private static final double MAGNITUDE_SLACK = 4;

  private static final int MOST_COUNTS = 1000;

  private final BlockingTelescope telescope;

  public TaskProcedures(BlockingTelescope telescope) {

    this.telescope = telescope;
  }

  public Supplier<Outcome> search(Task.Search task) {
    checkStar(task.magnitude());
    return () -> find(task.magnitude(), telescope.setting(RunSettings.RADIUS));
  }

  public Supplier<Outcome> centre(Task.Centre task) {
    checkStar(task.magnitude());
    return () -> find(task.magnitude(), 0);
  }

  public Supplier<Outcome> count(Task.Measure task) {
    checkCounts(task.time(), task.integrations());
    return () -> measure(task.time(), task.integrations(), "");
  }

  public Supplier<Outcome> darkCount(Task.Dark task) {
    checkCounts(task.time(), 1);
    return () -> dark(task.time());
  }

  public Supplier<Outcome> plateauScan(Task.Plateau task) {
    checkScan(task);
    return () -> plateau(task);
  }

  public Supplier<Outcome> commission(Task.Commission task) {
    checkStar(null);
    return new Commissioning(telescope, task.periodicError(), task.topSpeed())::run;
  }

  private void checkStar(@Nullable Double magnitude) {
    if (magnitude != null) {
      require(magnitude > -30 && magnitude < 20, magnitude + " is not a star's magnitude");
      if (telescope.supply.pmt().isPresent()) {
        BrightObjects.checkMagnitude(telescope.context.settings(), "the star", magnitude);
      }
    }
    checkReady();
    MountState mount = telescope.mount();
    if (!mount.tracking() || mount.isMoving()) {
      throw new Refused(
          mount.parked() ? Refusal.PARKED : Refusal.WRONG_STATE,
          "the mount is not tracking a star; go to one first, and let the slew end");
    }
  }

  private void checkReady() {
    telescope.photometer();
    if (telescope.supply.pmt().filter(pmt -> !pmt.on()).isPresent()) {
      throw new Refused(Refusal.WRONG_STATE, "the voltage is off; 'aptscope hv on' comes first");
    }
  }

  private void checkScan(Task.Plateau scan) {
    if (telescope.setting(PmtSettings.BY_HAND)) {
      throw new Refused(Refusal.UNSUPPORTED, "this supply is set by hand, so it cannot be scanned");
    }
    int ceiling =
        telescope.supply.pmt().orElseThrow(() -> Refused.absent(PmtState.DEVICE)).ceiling();
    require(
        scan.fromVolts() > 0 && scan.toVolts() <= ceiling,
        "a scan stays within 1 to " + ceiling + " V (" + PmtSettings.CEILING.key() + ")");
    require(
        scan.stepVolts() > 0 && ((long) scan.toVolts() - scan.fromVolts()) / scan.stepVolts() >= 2,
        "a scan rises through at least three voltages");
    checkCounts(scan.dwell(), 1);
  }

  private void checkCounts(Duration time, int counts) {
    Photometer photometer = telescope.photometer();
    require(
        time.compareTo(photometer.shortestCount()) >= 0
            && time.compareTo(photometer.longestCount()) <= 0,
        "a count lasts from "
            + photometer.shortestCount().toMillis() / 1e3
            + " to "
            + photometer.longestCount().toSeconds()
            + " s");
    require(counts >= 1 && counts <= MOST_COUNTS, "take from 1 to " + MOST_COUNTS + " counts");
    checkReady();
  }

  private static void require(boolean fine, String otherwise) {
    if (!fine) {
      throw new Refused(Refusal.INVALID_VALUE, otherwise);
    }
  }

  private Outcome find(@Nullable Double magnitude, double reach) {
    TelescopePinhole pinhole = new TelescopePinhole(telescope, "a star", telescope.pointing());
    double sky = pinhole.skyRate();
    double zeroPoint = telescope.setting(RunSettings.ZERO_POINT);
    double rate =
        FieldBrightness.rateOf(
            Objects.requireNonNullElse(magnitude, FAINTEST_UNNAMED_MAGNITUDE), zeroPoint);
    StarCriteria criteria =
        magnitude == null
            ? StarCriteria.between(sky, 2 * rate, rate, Double.POSITIVE_INFINITY)
            : StarCriteria.between(sky, rate, rate / MAGNITUDE_SLACK, rate * MAGNITUDE_SLACK);
    SearchResult result =
        telescope
            .finder(telescope.setting(RunSettings.STRATEGY))
            .find(pinhole, criteria.within(Math.max(reach, pinhole.radius()), reach));
    if (!(result instanceof SearchResult.Centred star)) {
      throw new Refused(Refusal.FAILED, explain((SearchResult.Failed) result));
    }
    pinhole.announceCentred(telescope.pointing());
    Offset moved = pinhole.offset();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("east_arcsec", moved.east());
    figures.put("north_arcsec", moved.north());
    figures.put("star_counts_per_s", star.rate());
    figures.put("sky_counts_per_s", sky);
    return new Outcome.Done(
        String.format(
            Locale.ROOT,
            "centred a star of %s counts/s, %.0f\" %s and %.0f\" %s",
            PhotometerState.format(star.rate()),
            Math.abs(moved.east()),
            moved.east() < 0 ? "west" : "east",
            Math.abs(moved.north()),
            moved.north() < 0 ? "south" : "north"),
        figures);
  }

  private static String explain(SearchResult.Failed failure) {
    return switch (failure) {
      case NO_STAR -> "no star was found; check the sky, the flip mirror and the pointing";
      case WRONG_STAR ->
          "only a star of another brightness was found; check the magnitude, or leave it out";
      case NO_EDGE -> "there is light, but it does not centre as a star does; it may be cloud";
    };
  }

  private Outcome.Done measure(Duration time, int integrations, String remark) {
    boolean warm = telescope.supply.pmt().map(pmt -> pmt.warmUpLeft().isZero()).orElse(true);
    Exposure exposure = expose(time, integrations);
    if (exposure.counts().stream().anyMatch(Count::overflow)) {
      throw new Refused(
          Refusal.FAILED,
          exposure.isAnalogue()
              ? "the light is more than the photometer can count at this gain; count again, or take a fainter star"
              : "the counter overflowed; count for a shorter time");
    }
    double error = Math.sqrt(telescope.photometer().variance(exposure.rate(), exposure.seconds()));
    Map<String, Double> figures = new LinkedHashMap<>();
    int gain = exposure.counts().get(0).gain();
    figures.put("counts", exposure.counts().stream().mapToDouble(Count::pulses).sum());
    if (gain > 0) {
      figures.put("gain", (double) gain);
    }
    figures.put("time_s", exposure.seconds());
    figures.put("counts_per_s", exposure.rate());
    figures.put("error_counts_per_s", error);
    if (integrations > 1) {
      figures.put("scatter_counts_per_s", exposure.scatter());
    }
    return new Outcome.Done(
        String.format(
                Locale.ROOT,
                gain > 0 ? "%.3f +/- %.3f counts/s" : "%.1f +/- %.1f counts/s",
                exposure.rate(),
                error)
            + (gain > 0 ? " at gain 1 (counted at gain " + gain + ")" : "")
            + remark
            + (warm ? "" : "; the PMT was still warming up"),
        figures);
  }

  private Exposure expose(Duration time, int integrations) {
    telescope.progress.enter(
        Phase.COUNTING,
        "counting" + telescope.supply.pmt().map(pmt -> " at " + pmt.setPoint() + " V").orElse(""));
    List<Count> counts = new ArrayList<>();
    for (int i = 0; i < integrations; i++) {
      // The photometer chooses the first gain, and the others keep to it.
      counts.add(telescope.count(time, i == 0 ? 0 : counts.get(0).gain()));
    }
    return Exposure.of(counts, 0, telescope.airmass(), telescope);
  }

  private Outcome dark(Duration time) {
    telescope.supply.warmUp();
    Optional<String> shutter =
        telescope.context.scope().filters().stream()
            .filter(
                name ->
                    telescope.wheel.hasWheel() && OPAQUE.contains(name.toLowerCase(Locale.ROOT)))
            .findFirst();
    if (shutter.isEmpty()) {
      return kept(
          measure(
              time,
              1,
              "; no filter is called Dark, so this is the dark rate only if the telescope was covered"
                  + " or the mirror flipped"),
          false);
    }
    int before = telescope.context.scope().filters().indexOf(telescope.wheel.filter()) + 1;
    Outcome outcome;
    try {
      telescope.wheel.select(shutter.get());
      outcome = kept(measure(time, 1, " in the dark"), true);
    } finally {
      // A filter that someone else chose in stopping the count is left alone.
      if (telescope.wheel.filter().equals(shutter.get())) {
        telescope.execute(new WheelCommand.Restore(before));
      }
    }
    telescope.wheel.awaitFilter();
    return outcome;
  }

  private Outcome kept(Outcome.Done count, boolean throughDarkFilter) {
    Map<String, Double> figures = count.figures();
    try {
      new DarkCounts(telescope.context)
          .add(
              new DarkCounts.DarkCount(
                  telescope.now(),
                  telescope.supply.pmt().map(PmtState::setPoint).orElse(null),
                  Objects.requireNonNull(figures.get("time_s")),
                  Objects.requireNonNull(figures.get("counts_per_s")),
                  Objects.requireNonNull(figures.get("error_counts_per_s")),
                  throughDarkFilter));
      return count;
    } catch (BadInput | UncheckedIOException e) {
      return new Outcome.Done(
          count.message() + "; it could not be kept: " + e.getMessage(), figures);
    }
  }

  private Outcome plateau(Task.Plateau scan) {
    telescope.supply.warmUp();
    int before = telescope.supply.volts();
    int set = before;
    List<Plateau.Step> steps = new ArrayList<>();
    try {
      for (int volts = scan.fromVolts(); volts <= scan.toVolts(); volts += scan.stepVolts()) {
        telescope.execute(new PmtCommand.SetVolts(volts));
        set = volts;
        telescope.supply.awaitVoltage();
        Exposure exposure = expose(scan.dwell(), 1);
        steps.add(new Plateau.Step(volts, exposure.rate(), exposure.noise()));
        telescope
            .context
            .events()
            .publish(new RunEvent.PlateauStep(telescope.now(), volts, exposure.rate()));
      }
    } finally {
      // A set-point that someone else chose in stopping the scan is left alone.
      if (telescope.supply.volts() == set) {
        telescope.execute(new PmtCommand.SetVolts(before));
      }
    }
    return Plateau.propose(steps);
  }
}
