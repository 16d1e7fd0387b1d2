package org.aptscope.core.device;

import java.util.Optional;

/** A weather input. It is read on every turn of the owner thread, so it answers from memory. */
public interface SafetyMonitor extends Device {
  /** Why it is not safe to observe, if it is not. A monitor that has a problem must say so here. */
  Optional<String> unsafe();

  @Override
  default Optional<String> problem() {
    return Optional.empty();
  }
}
