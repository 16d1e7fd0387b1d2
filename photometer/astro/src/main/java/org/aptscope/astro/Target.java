package org.aptscope.astro;

/** Anything that has a place at a time: a star, a body of the solar system, a point on the sky. */
public interface Target {
  String name();

  /**
   * The astrometric place, as seen from the view's site at the view's time: with proper motion,
   * parallax and light time. The view turns it into an apparent or observed place like any other.
   */
  IcrsPosition place(SkyView view);

  /** Whether it moves against the stars within a night, so that sidereal tracking would lose it. */
  boolean moves();
}
