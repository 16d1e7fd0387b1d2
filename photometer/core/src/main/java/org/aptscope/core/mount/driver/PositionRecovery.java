package org.aptscope.core.mount.driver;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;

/** The ways in which a driver can find a lost position again without the observer. */
public interface PositionRecovery {
  /** For a mount that keeps its own position. */
  PositionRecovery NONE = new PositionRecovery() {};

  /** Present while the position is not trusted but is known roughly, as after a crash. */
  default Optional<PositionUncertainty> uncertainty() {
    return Optional.empty();
  }

  /**
   * Adds to the counts of an uncertain mount, and moves it back by as much, so that it points where
   * it says if it was out by just that.
   */
  default SlewRoute suppose(Axes error) {
    throw new Refused(Refusal.WRONG_STATE, "the mount's position is not uncertain");
  }

  /** An uncertain mount has been centred on this star, so its position is trusted again. */
  default void foundAt(IcrsPosition star) {}

  default boolean hasHomeSensors() {
    return false;
  }

  /** Whether the home sensors' places are known, so that they can give a lost position back. */
  default boolean knowsHomeSensors() {
    return false;
  }

  /** The home sensors' places may be wrong, so the next homing after a sync stores them anew. */
  default void forgetHomeSensors() {}

  /**
   * Begins to take each axis to its home sensor.
   *
   * @param clearSeconds for how long a path keeps to the limits
   */
  default void findHome(ToDoubleFunction<MountPath> clearSeconds) {
    throw new Refused(Refusal.UNSUPPORTED, "this mount has no home sensors");
  }

  /** Whether the latest {@link #findHome} has found both sensors. */
  default boolean foundHome() {
    return false;
  }
}
