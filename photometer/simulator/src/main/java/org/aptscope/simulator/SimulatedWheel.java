package org.aptscope.simulator;

import java.util.Optional;

/** A wheel that turns one way only, and always by way of its home sensor. */
final class SimulatedWheel {
  private static final int SLOTS = 6;
  private static final double SECONDS_A_SLOT = 1.6 / SLOTS;
  private static final double WAIT_SECONDS = 15;

  boolean stuck;
  private int inPath = 4;
  private int wanted;
  private boolean homed;
  private boolean jammed;
  private boolean between;
  private double needed;
  private double taken;

  void reset() {
    wanted = 0;
    homed = false;
    jammed = false;
  }

  void turnTo(int slot) {
    if (slot == slot() || slot == wanted) {
      return;
    }
    wanted = slot;
    needed = SECONDS_A_SLOT * (SLOTS - inPath + slot);
    taken = 0;
    jammed = false;
    between = true;
  }

  void placeByHand(int slot) {
    inPath = slot;
    wanted = 0;
    between = false;
  }

  void advance(double seconds) {
    if (!isTurning()) {
      return;
    }
    taken += seconds;
    if (!stuck && taken >= needed) {
      inPath = wanted;
      wanted = 0;
      homed = true;
      between = false;
    } else if (taken >= WAIT_SECONDS) {
      wanted = 0;
      homed = false;
      jammed = true;
    }
  }

  boolean isTurning() {
    return wanted != 0;
  }

  boolean isJammed() {
    return jammed;
  }

  /** As the board knows it: 0 while turning or unknown. */
  int slot() {
    return homed && !isTurning() ? inPath : 0;
  }

  /** The filter really in the light path; none between slots. */
  Optional<Band> band() {
    return between ? Optional.empty() : Optional.of(Band.inSlot(inPath));
  }
}
