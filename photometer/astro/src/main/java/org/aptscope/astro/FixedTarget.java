package org.aptscope.astro;

/** A place among the stars at epoch J2000, and its proper motion. */
public record FixedTarget(String name, IcrsPosition position, ProperMotion motion)
    implements Target {
  public FixedTarget(String name, IcrsPosition position) {
    this(name, position, ProperMotion.NONE);
  }

  @Override
  public IcrsPosition place(SkyView view) {
    return motion.carry(position, view.time());
  }

  @Override
  public boolean moves() {
    return false;
  }
}
