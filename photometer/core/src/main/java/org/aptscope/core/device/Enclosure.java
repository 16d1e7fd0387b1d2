package org.aptscope.core.device;

/** A roof or a dome's shutter. It is read on every turn of the owner thread, from memory. */
public interface Enclosure extends Device {
  /** False while it is closed, moving or out of reach. */
  boolean isOpen();
}
