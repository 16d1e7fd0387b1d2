package org.aptscope.indi;

/** The light beside a property. */
enum State {
  IDLE("Idle"),
  OK("Ok"),
  BUSY("Busy"),
  ALERT("Alert");

  final String word;

  State(String word) {
    this.word = word;
  }

  static State busyIf(boolean busy) {
    return busy ? BUSY : IDLE;
  }
}
