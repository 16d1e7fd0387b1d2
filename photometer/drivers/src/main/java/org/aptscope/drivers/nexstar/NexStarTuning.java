package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PeriodicError.Mode;
import org.aptscope.core.mount.driver.MountDriver.Tuning;
import org.aptscope.drivers.remote.MountProtocol;

/**
 * The motors' backlash and periodic-error correction, read once and then updated with each change.
 */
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

  void setBacklash(Direction direction, int steps) throws IOException {
    motors.setBacklash(direction.axis(), isPositive(direction), steps);
    tuning = tuning.withBacklash(direction, steps);
  }

  void loadPec(int firstBin, List<Double> arcseconds) throws IOException {
    motors.setPecData(firstBin, arcseconds);
    tuning = tuning.withPeriodicError(tuning.periodicError().withBins(firstBin, arcseconds));
  }

  void setPecMode(Mode mode) throws IOException {
    if (tuning.periodicError().mode() == Mode.RECORDING) {
      motors.recordPec(false);
    }
    seeking = mode != Mode.OFF && !motors.isPecIndexFound();
    if (seeking) {
      motors.seekPecIndex();
    } else {
      begin(mode);
    }
    tuning = tuning.withPeriodicError(tuning.periodicError().withMode(mode));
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
      tuning =
          tuning.withPeriodicError(new PeriodicError(Mode.OFF, table.bin(), motors.pecData(gap)));
    } else if (table.mode() != Mode.OFF) {
      gap.use();
      tuning =
          tuning.withPeriodicError(
              new PeriodicError(table.mode(), motors.pecBin(), table.arcseconds()));
    }
    return tuning;
  }
}
