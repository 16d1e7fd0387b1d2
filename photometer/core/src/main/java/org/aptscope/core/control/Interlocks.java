package org.aptscope.core.control;

import java.util.Optional;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.pmt.PmtCommand;
import org.jspecify.annotations.Nullable;

/**
 * What must hold whoever asks. Each rule refuses a command that would break it, and is tested again
 * on every turn. The mount's limits are watched in the same way by {@code Mount}.
 */
final class Interlocks implements Polled {
  private final Equipment equipment;
  private final PollFailures failures;
  private final PmtInterlock pmtInterlock;
  private final ClockGuard clockGuard;
  private final WeatherReading weather;
  private final @Nullable RoofReading roof;
  private @Nullable String reportedRoof;

  Interlocks(
      Context context,
      Equipment equipment,
      PollFailures failures,
      WeatherReading weather,
      @Nullable RoofReading roof) {
    this.roof = roof;
    this.equipment = equipment;
    this.weather = weather;
    this.failures = failures;
    pmtInterlock = new PmtInterlock(context, equipment);
    clockGuard = new ClockGuard(context, equipment);
  }

  void addHandlers(CommandTable table) {
    table.on(
        ObservatoryCommand.ReportRoof.class, (caller, report) -> reportedRoof = report.notOpen());
  }

  Optional<Hazard> hazard() {
    return failures
        .of(equipment.mount())
        .map(why -> new Hazard(Hazard.Kind.MOUNT_FAULT, why))
        .or(() -> weather.unsafe().map(why -> new Hazard(Hazard.Kind.WEATHER, why)))
        .or(
            () ->
                failures
                    .any()
                    .or(() -> roof == null ? Optional.empty() : roof.failure())
                    .map(why -> new Hazard(Hazard.Kind.DEVICE_FAULT, why)));
  }

  /** Refuses what a hazard forbids. */
  void requireSafe(Command command) {
    Hazard hazard = hazard().orElse(null);
    if (hazard == null) {
      return;
    }
    // A mount that has lost its position, or is left past a limit, cannot park, so the observer
    // must be able to stow it.
    boolean stows =
        equipment.mount().state().trusted()
            ? command instanceof MountCommand.Jog && equipment.mount().isStranded()
            : command instanceof MountCommand.Jog || command instanceof MountCommand.Sync;
    boolean moves = command.effect() == Command.Effect.OPERATE;
    if (hazard.kind() == Hazard.Kind.MOUNT_FAULT
        ? moves || command instanceof MountCommand.Park
        : moves && !stows) {
      throw hazard.refusal();
    }
  }

  /** Refuses a command that would break an interlock. */
  void admit(Command command) {
    if (command instanceof MountCommand.Unpark && reportedRoof != null) {
      throw new Refused(Refusal.ROOF_CLOSED, "the roof is not known to be open: " + reportedRoof);
    }
    if (command instanceof MountCommand.Goto
        || (command instanceof PmtCommand.Power on && on.on())) {
      equipment.mount().requireAlignedHere();
    }
    clockGuard.admit(command);
    Optional<Refused> objection = Optional.empty();
    if (command instanceof PmtCommand.Power power && power.on() && equipment.pmt() != null) {
      objection = pmtInterlock.objection();
    } else if (command instanceof MountCommand.Goto go && isVoltageOn()) {
      objection = pmtInterlock.objectionTo(go.target());
    }
    if (objection.isPresent()) {
      throw objection.get();
    }
  }

  /** Refuses to let a run begin or go on under cloud. A person may do as they like. */
  void requireFairWeather() {
    weather
        .warning()
        .ifPresent(
            why -> {
              throw new Refused(Refusal.UNSAFE_WEATHER, why);
            });
  }

  /** A move that has just begun must not go a whole turn with the voltage on. */
  void carriedOut(Command command) {
    clockGuard.carriedOut(command);
    poll();
  }

  @Override
  public void poll() {
    if (isVoltageOn()) {
      hazard()
          .map(Hazard::refusal)
          .or(
              () ->
                  equipment
                      .mount()
                      .siteConflict()
                      .map(why -> new Refused(Refusal.POSITION_UNTRUSTED, why)))
          .or(pmtInterlock::objection)
          .ifPresent(why -> equipment.cutVoltage(why.getMessage()));
    }
  }

  private boolean isVoltageOn() {
    Pmt pmt = equipment.pmt();
    return pmt != null && pmt.isSwitchedOn();
  }
}
