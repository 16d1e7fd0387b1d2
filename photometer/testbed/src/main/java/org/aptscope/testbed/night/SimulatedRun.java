package org.aptscope.testbed.night;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.Event;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.Strategy;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.testbed.Rig;
import org.jspecify.annotations.Nullable;

/** One run on the simulator, and how well it went by the simulator's truth. */
public final class SimulatedRun {
  private final Rig rig;
  private final Programme programme;
  private final List<Double> acquisitions = new ArrayList<>();
  private final List<Double> misses = new ArrayList<>();
  private final List<RunEvent.Stored> readings = new ArrayList<>();
  private final List<Event.Notice> warnings = new ArrayList<>();
  private @Nullable Instant seekingSince;
  private @Nullable Instant centredAt;
  private RunEvent.@Nullable Ended ended;

  private SimulatedRun(Rig rig, Programme programme) {
    this.rig = rig;
    this.programme = programme;
  }

  /**
   * Observes for so long, or else till dawn. Throws {@link Refused} if the run cannot start.
   *
   * @param strategy or null for that of the settings
   */
  public static SimulatedRun observe(
      Rig rig, Programme programme, @Nullable Duration length, @Nullable Strategy strategy) {
    SimulatedRun run = new SimulatedRun(rig, programme);
    Instant until = length == null ? null : rig.context().clock().now().plus(length);
    rig.context().events().subscribe(run::follow);
    rig.perform(
        new RunCommand.Start(
            List.of(new RunCommand.Entry(programme.name(), null, until, null)),
            null,
            strategy,
            null));
    rig.until(() -> run.ended != null, Duration.ofDays(2));
    return run;
  }

  private void follow(Event event) {
    if (event instanceof RunEvent.Acquiring acquiring && seekingSince == null) {
      seekingSince = acquiring.time();
    } else if (event instanceof RunEvent.Centred centred) {
      centredAt = centred.time();
      misses.add(rig.truth().pointing().separation(centred.position()).arcseconds());
    } else if (event instanceof RunEvent.Stored stored) {
      readings.add(stored);
      if (seekingSince != null && centredAt != null && centredAt.isAfter(seekingSince)) {
        acquisitions.add(seconds(seekingSince, centredAt));
      }
      seekingSince = null;
    } else if (event instanceof Event.Updated updated
        && updated.snapshot().run().phase() == RunState.Phase.CLOUD) {
      seekingSince = null;
    } else if (event instanceof Event.Notice message && message.level() != Event.Level.INFO) {
      warnings.add(message);
    } else if (event instanceof RunEvent.Ended end) {
      ended = end;
    }
  }

  /** What the observer was warned of. */
  public List<Event.Notice> warnings() {
    return List.copyOf(warnings);
  }

  /** Why it ended; empty if it never did. */
  public Optional<String> ending() {
    return Optional.ofNullable(ended).map(RunEvent.Ended::why);
  }

  /** Whether it ended by itself, with the voltage off and the mount parked. */
  public boolean endedSafely() {
    return ended != null && rig.truth().now().volts() == 0 && rig.snapshot().mount().parked();
  }

  /** The rounds that were finished. */
  public int rounds() {
    return rig.snapshot().run().rounds();
  }

  /** For each star, from the end of the slew to the start of counting; waits for cloud aside. */
  public Statistics acquisitionSeconds() {
    return new Statistics(acquisitions);
  }

  /** How far each centring truly left the star from the middle of the pinhole. */
  public Statistics missArcseconds() {
    return new Statistics(misses);
  }

  /** The share of the time from the first reading to the last that was spent counting. */
  public double countingFraction() {
    return readings.isEmpty()
        ? Double.NaN
        : readings.stream().mapToDouble(RunEvent.Stored::seconds).sum()
            / seconds(start(readings.get(0)), readings.get(readings.size() - 1).time());
  }

  /**
   * For each overcast period, the seconds from its end to the next count of a star, or to the run's
   * end.
   */
  public Statistics secondsAfterClearings() {
    Instant end = rig.context().clock().now();
    return new Statistics(
        rig.truth().clearings().stream()
            .filter(end::isAfter)
            .map(
                clearing ->
                    readings.stream()
                        .filter(reading -> reading.time().isAfter(clearing))
                        .filter(reading -> !reading.object().equals(programme.sky().name()))
                        .filter(reading -> !reading.flags().contains("star-lost"))
                        .findFirst()
                        .map(reading -> Math.max(0, seconds(clearing, start(reading))))
                        .orElse(seconds(clearing, end)))
            .toList());
  }

  /** The evening of the first reading; empty if there was none. */
  public Optional<LocalDate> night() {
    return readings.stream()
        .findFirst()
        .map(first -> DataFolder.night(start(first), rig.context().sky().site()));
  }

  public Residuals residuals(LightCurve curve) {
    return new Residuals(rig, programme, readings, curve);
  }

  /** The HJD of the simulated primary minimum nearest to a time; NaN for a constant star. */
  public double trueMinimum(double nearHjd) {
    PlacedStar.Binary binary = rig.truth().star(programme.name()).binary();
    return binary == null ? Double.NaN : binary.minimumNear(nearHjd);
  }

  static Instant start(RunEvent.Stored reading) {
    return reading.time().minusMillis(Math.round(reading.seconds() * 1e3));
  }

  static double seconds(Instant from, Instant to) {
    return Duration.between(from, to).toMillis() / 1e3;
  }
}
