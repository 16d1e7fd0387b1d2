package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.aptscope.astro.ObservedPosition;
import org.jspecify.annotations.Nullable;

/**
 * A roll-off roof with a controller of its own, which goes on when the host has crashed. It hits
 * the telescope if it moves while that is not near its park position, or if the telescope leaves
 * that position while the roof is not open. Thread-safe.
 */
public final class SimulatedRoof {
  public static final Duration TRAVEL = Duration.ofSeconds(40);

  /** How far from its park position the telescope still fits under the roof. */
  public static final double CLEARANCE_DEGREES = 10;

  private final Object lock;
  private final PdHardware hardware;
  private final Supplier<ObservedPosition> parkPosition;
  private ObservedPosition park;
  private double opening;
  private int direction;
  private boolean stuck;
  private boolean silent;
  private boolean wasClear;
  private int orders;
  private @Nullable Instant hit;

  SimulatedRoof(Object lock, PdHardware hardware, Supplier<ObservedPosition> parkPosition) {
    this.lock = lock;
    this.hardware = hardware;
    this.parkPosition = parkPosition;
    park = parkPosition.get();
    wasClear = isClear();
    opening = wasClear ? 0 : 1;
  }

  /** Starts the motor, for the host or for a person at its button: 1 opens, -1 closes, 0 stops. */
  public void drive(int way) {
    change(
        () -> {
          park = parkPosition.get();
          direction = way;
          orders += Math.abs(way);
        });
  }

  /** Jams it where it is, or frees it. The motor cuts out, so a freed roof needs another order. */
  public void stick(boolean jammed) {
    change(() -> stuck = jammed);
  }

  /** Cuts the line to its controller, or mends it. */
  public void silence(boolean cut) {
    change(() -> silent = cut);
  }

  public boolean isSilent() {
    return read(() -> silent);
  }

  /** From 0 when it is shut to 1 when it is fully open. */
  public double opening() {
    return read(() -> opening);
  }

  /** As for {@link #drive}. */
  public int direction() {
    return read(() -> direction);
  }

  /** How often it has been told to open or close. */
  public int orders() {
    return read(() -> orders);
  }

  /** When roof and telescope first hit each other, if they have. */
  public Optional<Instant> hit() {
    return read(() -> Optional.ofNullable(hit));
  }

  /** Stars are seen only through a roof that is more than half open. */
  boolean hidesTheSky() {
    return opening < 0.5;
  }

  void advance(double seconds, boolean mountMoves) {
    if (stuck || (direction > 0 ? opening == 1 : opening == 0)) {
      direction = 0;
    }
    if (direction == 0 && !(mountMoves && opening < 1)) {
      return;
    }
    boolean clear = isClear();
    if (!clear && (direction != 0 || wasClear) && hit == null) {
      hit = hardware.time();
    }
    wasClear = clear;
    opening = Math.max(0, Math.min(1, opening + direction * seconds / (double) TRAVEL.toSeconds()));
  }

  private boolean isClear() {
    return hardware.pointing().separation(park).degrees() <= CLEARANCE_DEGREES;
  }

  private void change(Runnable action) {
    synchronized (lock) {
      hardware.catchUp();
      action.run();
    }
  }

  private <T> T read(Supplier<T> value) {
    synchronized (lock) {
      hardware.catchUp();
      return value.get();
    }
  }
}
