package org.aptscope.core.control;

import java.util.Optional;

/** A weather input. It is read on every turn of the owner's loop, so it answers from memory. */
public interface SafetyMonitor {
  SafetyMonitor NONE = Optional::empty;

  /** Why it is not safe to observe, if it is not. */
  Optional<String> unsafe();
}
