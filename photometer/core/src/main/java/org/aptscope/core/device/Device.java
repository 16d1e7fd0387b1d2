package org.aptscope.core.device;

import java.util.Optional;
import org.aptscope.core.Polled;

/** A piece of hardware, as its driver shows it. For the owner thread; a refusal is thrown. */
public interface Device extends Polled {
  /** Why it cannot be reached, with the cure; empty while it can. */
  Optional<String> problem();

  /** A driver that answers from another's readings, or from a thread's, has nothing to do. */
  @Override
  default void poll() {}
}
