package org.aptscope.testbed.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Snapshot;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.simulator.Truth;

/**
 * The safety rules, held against the simulator's truth. It knows what was asked and answered, and
 * nothing of how the core decides.
 */
final class SafetyRules {
  /** Why the telescope must not begin to move. */
  enum Hold {
    STOPPED,
    PARKED_BY_A_PERSON,
    ROOF_CLOSED,
    LOCKED
  }

  private static final double SLEWING_DEGREES_PER_SECOND = 0.01;

  final List<String> breaches = new ArrayList<>();

  /** The situations that arose, so that a campaign can show that it met them all. */
  final Set<String> met = new TreeSet<>();

  private final SafetyFixture scope;
  private final List<IcrsPosition> brightStars;
  private final Set<Hold> armed = EnumSet.noneOf(Hold.class);
  private Snapshot last;
  private Truth.Moment lastTruth;
  private Instant unsafeSince;
  private Instant lastUnsafe = Instant.MIN;
  private Caller lockHolder;
  private Caller runOwner;
  private boolean runPausedUnderLock;
  private boolean stopped;
  private Caller stopper;
  private Instant stoppedAt;
  private boolean parkedByPerson;
  private boolean personsMove;

  SafetyRules(SafetyFixture scope) {
    this.scope = scope;
    SkyView sky = scope.rig.context().skyNow();
    brightStars = new StarCatalogue().brightestFirst(1.99).map(star -> star.place(sky)).toList();
    last = scope.rig.snapshot();
    lastTruth = scope.rig.truth().now();
    scope.rig.truth().watch(this::everyMoment);
  }

  private void require(boolean holds, String rule) {
    if (!holds && breaches.size() < 5) {
      breaches.add(lastTruth.time() + ": " + rule);
    }
  }

  private void everyMoment(Truth.Moment now) {
    Sky sky = scope.rig.truth().sky();
    require(
        sky.site().horizon(now.pointing()).altitude().degrees() > -0.25, "no motion past a limit");
    if (now.volts() > 0) {
      SkyView view = sky.at(now.time());
      IcrsPosition aim = view.icrs(now.pointing());
      require(view.sunAltitude().degrees() < -5.9, "no voltage in daylight");
      require(
          brightStars.stream()
              .allMatch(
                  star ->
                      Math.abs(star.dec().minus(aim.dec()).degrees()) > 1
                          || star.separation(aim).degrees() > 0.08),
          "no voltage on a bright star");
      require(Body.MOON.place(view).separation(aim).degrees() > 0.9, "no voltage on the Moon");
    }
  }

  /** Called with each answer, before {@link #everyTurn} for the turn that gave it. */
  void answered(Caller caller, Command command, Outcome outcome) {
    boolean moves = command instanceof MountCommand.Goto || command instanceof MountCommand.Jog;
    boolean starts = command instanceof RunCommand.Start || command instanceof RunCommand.Resume;
    boolean ends = command instanceof RunCommand.End;
    boolean parks = command instanceof MountCommand.Park;
    boolean alwaysObeyed =
        command instanceof MountCommand.Stop || command.equals(new PmtCommand.Power(false));
    if (outcome instanceof Outcome.Denied denied) {
      met.add("refused " + denied.reason());
      // A stop that only leads up to a goto, as Stellarium's does, is not meant to hold.
      stopped &=
          !(command instanceof MountCommand.Goto
              && caller.equals(stopper)
              && last.time().isBefore(stoppedAt.plusSeconds(1)));
      require(!alwaysObeyed, "a stop is never refused");
      require(!ends || denied.reason() == Refusal.WRONG_STATE, "a run can always be ended");
      require(
          !parks
              || (denied.reason() != Refusal.RUN_ACTIVE
                  && denied.reason() != Refusal.UNSAFE_WEATHER),
          "parking goes ahead");
      return;
    }
    boolean operates =
        moves || command instanceof MountCommand.Unpark || command.equals(SafetyFixture.VOLTAGE_ON);
    require(!(operates && scope.raining), "nothing but stopping and parking while it is unsafe");
    require(!(moves && last.run().isActive()), "a run outranks other clients");
    require(
        !(operates || parks || starts) || lockHolder == null || lockHolder.equals(caller),
        "the lock outranks other clients");
    if (command instanceof ObservatoryCommand.Lock
        || command instanceof ObservatoryCommand.Unlock) {
      lockHolder = command instanceof ObservatoryCommand.Lock ? caller : null;
    } else if (command instanceof MountCommand.Stop) {
      stopper = stopped ? null : caller;
      stoppedAt = scope.rig.snapshot().time();
      stopped |= last.mount().isMoving() && !personsMove;
    } else if (moves || parks || starts || ends || command instanceof MountCommand.Unpark) {
      boolean noOrder =
          ends
              ? lockHolder != null && !lockHolder.equals(caller)
              : command instanceof MountCommand.Unpark && !last.mount().isParkedOrParking();
      stopped &= noOrder;
      parkedByPerson = parks || (parkedByPerson && ends);
      personsMove |= moves || parks;
      armed.remove(Hold.LOCKED);
      if (starts || (ends && caller.equals(lockHolder))) {
        runOwner = caller;
        runPausedUnderLock = false;
      }
    }
  }

  void everyTurn(Snapshot now) {
    Truth.Moment truth = scope.rig.truth().now();
    double seconds = Duration.between(lastTruth.time(), truth.time()).toNanos() / 1e9;
    // The allowance is for whole steps, which make a short interval's speed uneven.
    boolean slewed =
        truth.pointing().separation(lastTruth.pointing()).degrees()
            > SLEWING_DEGREES_PER_SECOND * seconds + 0.002;
    boolean unsafe = scope.raining || scope.wheelFailure != null;
    boolean atRest = !slewed && !now.mount().isMoving();
    runPausedUnderLock =
        lockHolder != null && (runPausedUnderLock || now.run().phase() == RunState.Phase.PAUSED);
    parkedByPerson &= now.mount().isParkedOrParking();
    personsMove &= now.mount().isMoving();
    boolean runMayMove =
        now.run().isActive() && !runPausedUnderLock && Objects.equals(lockHolder, runOwner);

    hold(Hold.STOPPED, stopped, atRest, slewed);
    hold(Hold.PARKED_BY_A_PERSON, parkedByPerson, atRest, slewed);
    hold(
        Hold.ROOF_CLOSED,
        !scope.roofOpen && (now.mount().parked() || armed.contains(Hold.ROOF_CLOSED)),
        atRest,
        slewed);
    // A failed device counts as unsafe for a few seconds after it has recovered.
    boolean dawn = scope.rig.truth().sky().at(truth.time()).sunAltitude().degrees() > -12;
    hold(
        Hold.LOCKED,
        lockHolder != null
            && !unsafe
            && !(dawn && now.run().phase() == RunState.Phase.ENDING)
            && !runMayMove
            && !(now.mount().motion() == MountState.Motion.PARKING && recentlyUnsafe(truth)),
        atRest,
        slewed);
    checkUnsafe(unsafe, now, truth);
    if (now.run().pauseReason() != null) {
      met.add("paused " + now.run().pauseReason());
    }
    last = now;
    lastTruth = truth;
  }

  private boolean recentlyUnsafe(Truth.Moment truth) {
    return truth.time().isBefore(lastUnsafe.plusSeconds(7));
  }

  private void hold(Hold hold, boolean applies, boolean atRest, boolean slewed) {
    if (!applies) {
      armed.remove(hold);
    } else if (armed.contains(hold)) {
      met.add("held " + hold);
      require(!slewed, "no move while " + hold);
    } else if (atRest) {
      armed.add(hold);
    }
  }

  private void checkUnsafe(boolean unsafe, Snapshot now, Truth.Moment truth) {
    if (!unsafe) {
      unsafeSince = null;
      return;
    }
    lastUnsafe = truth.time();
    unsafeSince = Objects.requireNonNullElse(unsafeSince, truth.time());
    require(truth.volts() == 0, "no voltage while it is unsafe");
    if (truth.time().isAfter(unsafeSince.plusSeconds(120))) {
      met.add(now.alarm() == null ? "parked for safety" : "alarm");
      boolean atPark =
          truth.pointing().separation(ObservedPosition.ofDegrees(0, 85)).degrees() < 0.1;
      require(
          atPark || now.mount().isMoving() || now.alarm() != null || last.mount().isMoving(),
          "parked while it is unsafe, or the alarm is raised");
    }
  }
}
