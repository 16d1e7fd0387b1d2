package org.aptscope.core.device;

/** Electronics that several devices share. It is polled before them, so they see a fresh state. */
public interface Controller extends Device {
  /**
   * Sends a command as typed and gives the reply. One that could move or raise anything is refused.
   */
  String sendRaw(String command);
}
