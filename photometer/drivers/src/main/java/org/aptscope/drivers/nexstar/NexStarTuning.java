package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PeriodicError.Mode;
import org.aptscope.core.mount.driver.MountDriver.Tuning;
import org.aptscope.drivers.remote.MountProtocol;

/** The motors' backlash and periodic-error correction, read once and then kept in step. */
final class NexStarTuning {
  private final MotorPassThrough motors;
  private final boolean hasBacklash;
  private Tuning tuning;
  private boolean seeking;

  NexStarTuning(HandControl hand, String alignment, MountProtocol.Gap gap) throws IOException {
    motors = hand.motors();
    Map<Direction, Integer> backlash = new EnumMap<>(Tuning.NONE.backlash());
    List<Double> bins = List.of();
    boolean found = false;
    try {
      if (hand.version().reachesMotors()) {
        for (Direction way : Direction.values()) {
          backlash.put(way, motors.backlash(way.axis(), isPositive(way)));
        }
        found = true;
        bins = motors.pecData(gap);
      }
    } catch (Refused lacking) {
      bins = List.of();
    }
    hasBacklash = found;
    tuning = new Tuning(Map.copyOf(backlash), new PeriodicError(Mode.OFF, 0, bins), alignment);
  }

  static boolean isPositive(Direction way) {
    return way == Direction.WEST || way == Direction.NORTH;
  }

  boolean hasBacklash() {
    return hasBacklash;
  }

  boolean hasPeriodicError() {
    return !tuning.periodicError().arcseconds().isEmpty();
  }

  static Tuning after(Tuning before, MountCommand command) {
    PeriodicError table = before.periodicError();
    if (command instanceof MountCommand.SetBacklash set) {
      HandControl.within("the backlash", set.steps(), 0, MotorPassThrough.MOST_BACKLASH);
      Map<Direction, Integer> backlash = new EnumMap<>(before.backlash());
      backlash.put(set.direction(), set.steps());
      return new Tuning(Map.copyOf(backlash), table, before.alignment());
    }
    if (command instanceof MountCommand.SetPeriodicErrorMode set) {
      return with(before, new PeriodicError(set.mode(), table.bin(), table.arcseconds()));
    }
    if (command instanceof MountCommand.LoadPeriodicError load) {
      List<Double> bins = new ArrayList<>(table.arcseconds());
      MotorPassThrough.checkPecData(load.firstBin(), load.arcseconds(), bins.size());
      Collections.copy(bins.subList(load.firstBin(), bins.size()), load.arcseconds());
      return with(before, new PeriodicError(table.mode(), table.bin(), bins));
    }
    throw new Refused(
        Refusal.UNSUPPORTED, "this mount keeps its own alignment; use its hand control");
  }

  private static Tuning with(Tuning before, PeriodicError table) {
    return new Tuning(before.backlash(), table, before.alignment());
  }

  void tune(MountCommand command) throws IOException {
    Tuning wanted = after(tuning, command);
    if (command instanceof MountCommand.SetBacklash set) {
      motors.setBacklash(set.direction().axis(), isPositive(set.direction()), set.steps());
    } else if (command instanceof MountCommand.LoadPeriodicError load) {
      motors.setPecData(load.firstBin(), load.arcseconds());
    } else if (command instanceof MountCommand.SetPeriodicErrorMode set) {
      if (tuning.periodicError().mode() == Mode.RECORDING) {
        motors.recordPec(false);
      }
      seeking = set.mode() != Mode.OFF && !motors.isPecIndexFound();
      if (seeking) {
        motors.seekPecIndex();
      } else {
        begin(set.mode());
      }
    }
    tuning = wanted;
  }

  private void begin(Mode mode) throws IOException {
    motors.playPec(mode == Mode.PLAYING);
    if (mode == Mode.RECORDING) {
      motors.recordPec(true);
    }
  }

  Tuning read(MountProtocol.Gap gap) throws IOException {
    PeriodicError table = tuning.periodicError();
    if (seeking) {
      seeking = !motors.isPecIndexFound();
      if (!seeking) {
        begin(table.mode());
      }
    } else if (table.mode() == Mode.RECORDING && motors.isPecRecorded()) {
      tuning = with(tuning, new PeriodicError(Mode.OFF, table.bin(), motors.pecData(gap)));
    } else if (table.mode() != Mode.OFF) {
      gap.use();
      tuning = with(tuning, new PeriodicError(table.mode(), motors.pecBin(), table.arcseconds()));
    }
    return tuning;
  }
}
