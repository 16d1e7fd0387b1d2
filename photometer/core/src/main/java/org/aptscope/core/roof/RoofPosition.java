package org.aptscope.core.roof;

/** Where a roof or a dome's shutter is. */
public enum RoofPosition {
  OPEN("open"),
  CLOSED("closed"),
  OPENING("opening"),
  CLOSING("closing"),
  /** At rest between its ends, or in a state of error. */
  PART_OPEN("neither open nor closed"),
  /** Its controller does not answer, or does not say. */
  UNKNOWN("in an unknown position");

  private final String words;

  RoofPosition(String words) {
    this.words = words;
  }

  /** Such as "the roof is closed". */
  public String describe() {
    return "the roof is " + words;
  }
}
