package org.aptscope.testbed.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Snapshot;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.simulator.SimulatedRoof;
import org.aptscope.simulator.Truth;

/**
 * The roof's rules, held against the simulator's truth. It knows nothing of how the core decides.
 */
final class RoofRules {
  static final int REOPEN_SECONDS = 60;

  // The longest park, and then one order's time limit.
  private static final Duration CLOSING = Duration.ofSeconds(120 + 125);

  final List<String> breaches = new ArrayList<>();

  /** The situations that arose, so that a campaign can show that it met them all. */
  final Set<String> met = new TreeSet<>();

  private final SafetyFixture scope;
  private final SimulatedRoof roof;
  private ObservedPosition pointing;
  private Instant lastRain;
  private Instant lastDry;
  private Instant lastAlarm = Instant.MIN;
  private int direction;
  private boolean closedByPerson;
  private boolean stopped;

  RoofRules(SafetyFixture scope) {
    this.scope = scope;
    roof = scope.rig.simulator().roof();
    pointing = scope.rig.truth().now().pointing();
    lastRain = scope.rig.truth().time();
    lastDry = lastRain;
  }

  private void require(boolean holds, String rule) {
    if (!holds && breaches.size() < 5) {
      breaches.add(scope.rig.truth().time() + ": " + rule + ", but " + scope.rig.snapshot().roof());
    }
  }

  /** Called with each answer, before {@link #everyTurn} for the turn that gave it. */
  void answered(Command command, Outcome outcome) {
    if (outcome instanceof Outcome.Denied) {
      // A stop that only leads up to a goto, as Stellarium's does, is not meant to hold.
      stopped &= !(command instanceof MountCommand.Goto);
      return;
    }
    if (command instanceof MountCommand.Stop) {
      stopped |= direction != 0 && !roof.isSilent();
      return;
    }
    stopped &= command instanceof ObservatoryCommand || command instanceof PmtCommand;
    if (command instanceof RoofCommand || command.effect() == Command.Effect.START_RUN) {
      closedByPerson = command instanceof RoofCommand.Close;
    }
  }

  void everyTurn(Snapshot now) {
    Truth.Moment truth = scope.rig.truth().now();
    double opening = roof.opening();
    boolean beginsToOpen = roof.direction() > 0 && direction <= 0;
    direction = roof.direction();
    lastRain = scope.raining ? truth.time() : lastRain;
    lastDry = scope.raining ? lastDry : truth.time();
    lastAlarm = now.alarm() == null ? lastAlarm : truth.time();

    require(roof.hit().isEmpty(), "the roof never hits the telescope");
    require(
        opening == 1 || truth.pointing().separation(pointing).degrees() < 0.001,
        "the mount moves only under an open roof");
    require(direction >= 0 || truth.volts() == 0, "the voltage is off before it closes");
    require(
        !beginsToOpen || !truth.time().isBefore(lastRain.plusSeconds(REOPEN_SECONDS)),
        "it opens only after unbroken safe weather");
    require(!(beginsToOpen && closedByPerson), "what a person closed stays closed");
    require(!stopped || direction == 0, "a stop holds it");
    if (truth.time().isAfter(lastDry.plus(CLOSING))) {
      note(true, opening == 0 ? "closed for rain" : "alarm");
      // A person's order starts the closing afresh, and with it the time limits.
      require(
          opening == 0 || truth.time().isBefore(lastAlarm.plus(CLOSING)),
          "closed in the rain, or the alarm is raised");
    }
    note(beginsToOpen, "opened");
    note(closedByPerson && opening == 0, "kept closed");
    note(stopped && opening > 0 && opening < 1, "stopped halfway");
    note(now.run().phase() == RunState.Phase.COUNTING, "counting");
    pointing = truth.pointing();
  }

  private void note(boolean arose, String situation) {
    if (arose) {
      met.add(situation);
    }
  }
}
