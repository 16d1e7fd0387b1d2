package org.aptscope.drivers.apt.stepper;

/** A motion with an end, made in legs. */
interface Move {
  /**
   * Called with a fresh reading while neither motor moves: starts a leg, or says that it is done.
   */
  boolean advance();

  /** How long the leg that was last started takes. */
  double legSeconds();

  /** Called with each reading while a motor moves. */
  default void watch() {}
}
