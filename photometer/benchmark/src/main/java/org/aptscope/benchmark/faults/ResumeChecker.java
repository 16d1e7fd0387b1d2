package org.aptscope.benchmark.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.aptscope.simulator.Truth;

/**
 * Judges whether a crashed run went on by itself: it has if it stores a reading of a star that is
 * truly in the pinhole before the observer has done anything for it.
 */
final class ResumeChecker {
  /** A run that fails had a chance if it could have observed for so long without a break. */
  static final Duration CHANCE = Duration.ofMinutes(15);

  private static final double PINHOLE_RADIUS_ARCSECONDS = 30;
  private static final double LOOK_SECONDS = 10;
  private static final double OVERCAST_MAGNITUDES = 1;

  private final NightContext night;
  private final NightConditions conditions;
  private final BooleanSupplier blocked;
  private List<Programme> queue = List.of();
  private boolean waiting;
  private boolean resumed;
  private double openSeconds;
  private boolean hadChance;

  /** {@code blocked} says whether another fault is under way that would stop any run. */
  ResumeChecker(NightContext night, NightConditions conditions, BooleanSupplier blocked) {
    this.night = night;
    this.conditions = conditions;
    this.blocked = blocked;
  }

  /** A run that was waiting for the observer already, or was ending, is not judged. */
  void crashed(RunState run) {
    PauseReason pause = run.pauseReason();
    String programme = run.programme();
    if (programme == null
        || run.phase() == RunState.Phase.IDLE
        || run.phase() == RunState.Phase.ENDING
        || (pause != null && pause.policy() == PauseReason.ResumePolicy.OBSERVER)) {
      return;
    }
    Programmes all = new Programmes(night.rig().context().home());
    queue = Stream.concat(Stream.of(programme), run.queue().stream()).map(all::get).toList();
    waiting = true;
    look();
  }

  private void look() {
    if (waiting) {
      openSeconds = couldObserve() ? openSeconds + LOOK_SECONDS : 0;
      hadChance |= openSeconds >= (double) CHANCE.toSeconds();
      night.timedActions().after(LOOK_SECONDS, this::look);
    }
  }

  private boolean couldObserve() {
    Truth truth = night.rig().truth();
    Instant now = truth.now().time();
    SkyView sky = truth.sky().at(now);
    return !night.rig().hasCrashed()
        && !blocked.getAsBoolean()
        && night.clockIsRight()
        && !night.rig().snapshot().clockDoubtful()
        && sky.sunAltitude().degrees() < conditions.runSun()
        && truth.cloudMagnitudes(now) < OVERCAST_MAGNITUDES
        && queue.stream().anyMatch(programme -> isInReach(programme, sky));
  }

  private boolean isInReach(Programme programme, SkyView sky) {
    return programme.objects().stream()
        .map(object -> sky.observed(object.position()))
        .flatMapToDouble(
            place -> Arrays.stream(conditions.limits().excesses(sky.site(), place, null)))
        .allMatch(excess -> excess < 0);
  }

  void helped() {
    waiting = false;
  }

  void stored(RunEvent.Stored reading) {
    if (waiting && isInThePinhole(reading.object())) {
      night.tell("the crashed run has resumed by itself");
      resumed = true;
      waiting = false;
    }
  }

  private boolean isInThePinhole(String name) {
    IcrsPosition pinhole = night.rig().truth().pointing();
    return queue.stream()
        .flatMap(each -> Stream.of(each.variable(), each.comparison(), each.check()))
        .anyMatch(
            star ->
                star.name().equals(name)
                    && star.position().separation(pinhole).arcseconds()
                        < PINHOLE_RADIUS_ARCSECONDS);
  }

  void report(CampaignResult result) {
    result.addIf(CampaignCounter.CRASHED_RUNS, !queue.isEmpty());
    result.addIf(CampaignCounter.CRASHED_RUNS_RESUMED, resumed);
    if (hadChance && !resumed) {
      result.note("a crashed run had a chance, and did not resume by itself");
    }
    result.addIf(CampaignCounter.CRASHED_RUNS_WITH_A_CHANCE, resumed || hadChance);
  }
}
