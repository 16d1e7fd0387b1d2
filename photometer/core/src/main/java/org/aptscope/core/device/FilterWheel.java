package org.aptscope.core.device;

import java.util.Optional;

/** A wheel or slider with a motor. Its filters' names come from {@code scope.csv}. */
public interface FilterWheel extends Device {
  /** {@code slot} counts from 1, and is 0 while turning or unknown. */
  record Status(int slot, boolean turning, boolean jammed) {}

  /** Empty while it cannot be reached. */
  Optional<Status> status();

  /** Starts the change, and tries a jammed wheel again. The next {@link #status} shows it. */
  void turnTo(int slot);
}
