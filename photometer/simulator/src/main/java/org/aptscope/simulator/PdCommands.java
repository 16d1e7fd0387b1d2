package org.aptscope.simulator;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The PD board's commands, as {@code firmware/pd/commands.c} gives them. */
final class PdCommands extends SimulatedBoard {
  private static final int MIN = Integer.MIN_VALUE;
  private static final int MAX = Integer.MAX_VALUE;
  private static final int TOP_RATE = 400_000_000;
  private static final Set<String> BEFORE_BEGIN = Set.of("STATE", "TALLY", "HALTM");

  private final PdHardware hardware;
  private final Stepper[] steppers;
  private final Map<String, Consumer<int[]>> actions =
      Map.ofEntries(
          Map.entry("AXCFG", this::configureAxis),
          Map.entry("SETPO", this::setPositions),
          Map.entry("TRACK", this::track),
          Map.entry("MOVTO", this::move),
          Map.entry("HALTM", this::halt),
          Map.entry("GUIDE", this::guide),
          Map.entry("COUNT", this::count),
          Map.entry("FILTR", this::filter),
          Map.entry("HVCFG", this::configureVoltage),
          Map.entry("HVCAL", this::calibrateSupply),
          Map.entry("HVSET", this::setVoltage),
          Map.entry("HVCLR", this::clearLatches));

  PdCommands(PdHardware hardware) {
    super("PD");
    this.hardware = hardware;
    steppers = hardware.steppers;
  }

  @Override
  void catchUp() {
    hardware.catchUp();
  }

  @Override
  void heard() {
    hardware.silence = 0;
  }

  @Override
  void reset() {
    hardware.catchUp();
    hardware.reset();
    super.reset();
  }

  @Override
  long[] command(String command, int[] arguments) {
    Consumer<int[]> action = actions.get(command);
    require(action != null || BEFORE_BEGIN.contains(command) || command.equals("EDGES"), "UNKNOWN");
    boolean switchesOff = command.equals("HVSET") && Arrays.equals(arguments, new int[] {0});
    require(token != 0 || BEFORE_BEGIN.contains(command) || switchesOff, "RESET");
    if (action != null) {
      action.accept(arguments);
      return NOTHING;
    }
    expect(arguments);
    return switch (command) {
      case "STATE" -> state();
      case "EDGES" -> new long[] {hardware.homeEdges[0], hardware.homeEdges[1]};
      default -> hardware.gate.tally();
    };
  }

  private void configureAxis(int[] a) {
    expect(a, 0, 1, 1, 8000, 1, 50000, MIN, MAX, MIN, MAX);
    require(2 * a[1] <= 3 * a[2] && a[3] <= a[4], "ARGS");
    steppers[a[0]].configure(a[1], a[2], a[3], a[4]);
  }

  private void setPositions(int[] a) {
    expect(a, MIN, MAX, MIN, MAX);
    require(steppers[0].isAtRest() && steppers[1].isAtRest(), "BUSY");
    steppers[0].setPosition(a[0]);
    steppers[1].setPosition(a[1]);
  }

  private void track(int[] a) {
    expect(a, -TOP_RATE, TOP_RATE, -TOP_RATE, TOP_RATE);
    for (int axis = 0; axis < 2; axis++) {
      steppers[axis].rate = a[axis] / 1e6;
      steppers[axis].atSoftLimit = false;
    }
  }

  private void move(int[] a) {
    expect(a, MIN, MAX, 0, MAX, MIN, MAX, 0, MAX);
    hardware.moveCutBySilence = false;
    for (int axis = 0; axis < 2; axis++) {
      if (a[2 * axis + 1] > 0) {
        steppers[axis].moveTo(a[2 * axis], a[2 * axis + 1] / 1e3);
      }
    }
  }

  private void halt(int[] a) {
    expect(a, 0, 3);
    for (int axis = 0; axis < 2; axis++) {
      if ((a[0] >> axis & 1) != 0) {
        steppers[axis].brake();
        steppers[axis].guide(0, 0);
      }
    }
  }

  private void guide(int[] a) {
    expect(a, 0, 1, -TOP_RATE, TOP_RATE, 0, 60000);
    steppers[a[0]].guide(a[1] / 1e6, a[2] / 1e3);
  }

  private void count(int[] a) {
    expect(a, 1, 255, 1, 600000);
    hardware.gate.open(a[0], a[1] / 1e3);
  }

  private void filter(int[] a) {
    expect(a, 1, 6);
    hardware.wheel.turnTo(a[0]);
  }

  private void configureVoltage(int[] a) {
    expect(a, 0, 1250, 1, 1000, 1000, 5_000_000);
    hardware.pmt.configure(a[0], a[1], a[2]);
  }

  private void calibrateSupply(int[] a) {
    expect(a, 500, 5000, 500, 5000, 0, 1);
    hardware.pmt.calibrate(a[0], a[1], a[2] == 1);
  }

  private void clearLatches(int[] a) {
    expect(a);
    require(hardware.pmt.clearLatches(), "TRIPPED");
  }

  private void setVoltage(int[] a) {
    expect(a, 0, Math.min(hardware.pmt.ceiling, hardware.pmt.fullScale));
    require(a[0] == 0 || !(hardware.pmt.tripped || hardware.pmt.unasked), "TRIPPED");
    hardware.pmt.cutBySilence = false;
    hardware.pmt.set(a[0]);
  }

  private long[] state() {
    Stepper first = steppers[0];
    Stepper second = steppers[1];
    Photomultiplier pmt = hardware.pmt;
    boolean[] bits = {
      first.isMoving(),
      second.isMoving(),
      first.isGuiding(),
      second.isGuiding(),
      first.atSoftLimit,
      second.atSoftLimit,
      hardware.mechanics.openSwitch(0) != 0,
      hardware.mechanics.openSwitch(1) != 0,
      pmt.isOn(),
      pmt.tripped,
      hardware.wheel.isTurning(),
      hardware.wheel.isJammed(),
      hardware.moveCutBySilence,
      pmt.cutBySilence,
      pmt.unasked,
      hardware.mechanics.isPastHome(0),
      hardware.mechanics.isPastHome(1)
    };
    int flags = 0;
    for (int bit = 0; bit < bits.length; bit++) {
      flags |= bits[bit] ? 1 << bit : 0;
    }
    return new long[] {
      token,
      hardware.millis(),
      first.position(),
      first.thousandths(),
      first.offset(),
      second.position(),
      second.thousandths(),
      second.offset(),
      flags,
      Math.round(pmt.rampVolts()),
      pmt.measuredVolts(),
      hardware.wheel.slot()
    };
  }

  @Override
  Optional<String> published(String body) {
    if (body.equals("CREGI")) {
      return Optional.of(String.format(Locale.ROOT, "OK:CREGI%08d", hardware.gate.register()));
    }
    if (!body.startsWith("INTDU")) {
      return Optional.empty();
    }
    if (!body.matches("INTDU[0+](?!0000)\\d{4}")) {
      return Optional.of("ERROR:INTDU bad duration");
    }
    hardware.gate.open(0, Integer.parseInt(body.substring(6)) / 400.0);
    return Optional.of("OK:INTDU");
  }
}
