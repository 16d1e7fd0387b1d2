package org.aptscope.indi;

/** A property's state, which clients show as a coloured light. */
enum PropertyState {
  IDLE("Idle"),
  OK("Ok"),
  BUSY("Busy"),
  ALERT("Alert");

  final String word;

  PropertyState(String word) {
    this.word = word;
  }

  static PropertyState busyIf(boolean busy) {
    return busy ? BUSY : IDLE;
  }
}
