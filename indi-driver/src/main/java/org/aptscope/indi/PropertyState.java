package org.aptscope.indi;

/** The light beside a property. */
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
