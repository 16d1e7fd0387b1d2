package org.aptscope.core.device;

import java.util.Optional;

/** A weather input. It is read on every turn of the owner thread, so it answers from memory. */
public interface SafetyMonitor extends Device {
  /** Why it is not safe to observe, if it is not. A monitor that has a problem must say so here. */
  Optional<String> unsafe();

  /** Why a run should wait although nothing is at risk, as under cloud. */
  default Optional<String> warning() {
    return Optional.empty();
  }

  @Override
  default Optional<String> problem() {
    return Optional.empty();
  }
}
