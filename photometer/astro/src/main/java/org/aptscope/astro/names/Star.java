package org.aptscope.astro.names;

import java.time.Instant;
import java.util.OptionalDouble;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ProperMotion;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;

/**
 * A star of the built-in catalogue.
 *
 * @param name its usual name, in ASCII: Vega, alf Cam, RZ Cas, or else its HD or HIP number
 * @param position at epoch J2000
 * @param magnitude Johnson V; for a variable, a typical value
 * @param colour B-V, which about one star in a hundred lacks
 * @param motion to a milliarcsecond a year
 */
public record Star(
    String name,
    int hip,
    IcrsPosition position,
    double magnitude,
    OptionalDouble colour,
    ProperMotion motion)
    implements Target {

  public IcrsPosition positionAt(Instant time) {
    return motion.carry(position, time);
  }

  @Override
  public IcrsPosition place(SkyView view) {
    return positionAt(view.time());
  }

  @Override
  public boolean moves() {
    return false;
  }
}
