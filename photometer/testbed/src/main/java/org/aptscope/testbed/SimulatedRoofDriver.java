package org.aptscope.testbed;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.simulator.SimulatedRoof;

/** The simulated roof as the core sees it. It gives no more orders once the host has crashed. */
final class SimulatedRoofDriver implements Enclosure {
  private final SimulatedRoof roof;
  private final BooleanSupplier crashed;

  SimulatedRoofDriver(SimulatedRoof roof, BooleanSupplier crashed) {
    this.roof = roof;
    this.crashed = crashed;
  }

  @Override
  public RoofPosition position() {
    if (problem().isPresent()) {
      return RoofPosition.UNKNOWN;
    }
    int direction = roof.direction();
    if (direction != 0) {
      return direction > 0 ? RoofPosition.OPENING : RoofPosition.CLOSING;
    }
    double opening = roof.opening();
    return opening == 0
        ? RoofPosition.CLOSED
        : opening == 1 ? RoofPosition.OPEN : RoofPosition.PART_OPEN;
  }

  @Override
  public Optional<String> problem() {
    return crashed.getAsBoolean() || roof.isSilent()
        ? Optional.of("the simulated roof does not answer")
        : Optional.empty();
  }

  @Override
  public void beginOpening() {
    drive(1);
  }

  @Override
  public void beginClosing() {
    drive(-1);
  }

  @Override
  public void halt() {
    drive(0);
  }

  private void drive(int way) {
    if (problem().isEmpty()) {
      roof.drive(way);
    }
  }
}
