package org.aptscope.core.device;

import org.aptscope.core.roof.RoofPosition;

/**
 * A roof or a dome's shutter. It is read on every turn of the owner thread, from memory, and no
 * order waits. Whether an order worked shows only in the position.
 */
public interface Enclosure extends Device {
  /** Never a reading from before the latest order: until there is a newer one, it is moving. */
  RoofPosition position();

  void beginOpening();

  void beginClosing();

  /** Stops it where it is, if it can be stopped. */
  void halt();
}
