package org.aptscope.core.mount;

import java.util.Locale;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;

/** Somewhere to point, in the frame that the caller gave it in. */
public sealed interface MountTarget {
  /** A J2000 place. A goto to it ends tracking it. */
  record Catalogue(IcrsPosition place) implements MountTarget {}

  /** A place of date. A goto to it ends tracking it. */
  record OfDate(ApparentPosition place) implements MountTarget {}

  /** Fixed to the ground. A goto to it ends with tracking off. */
  record HourAngle(ObservedPosition place) implements MountTarget {}

  /** Fixed to the ground. A goto to it ends with tracking off. */
  record Horizon(HorizonPosition place) implements MountTarget {}

  /** The Moon, a planet or a comet. A goto to it ends following it. */
  record Moving(String name, Function<SkyView, ApparentPosition> path) implements MountTarget {}

  default ObservedPosition observed(SkyView sky) {
    if (this instanceof Catalogue star) {
      return sky.observed(star.place());
    }
    if (this instanceof OfDate star) {
      return sky.observed(star.place());
    }
    if (this instanceof HourAngle fixed) {
      return fixed.place();
    }
    if (this instanceof Horizon fixed) {
      return sky.site().observed(fixed.place());
    }
    return sky.observed(((Moving) this).path().apply(sky));
  }

  default String describe() {
    if (this instanceof Catalogue star) {
      return equatorial("RA", star.place().ra(), star.place().dec()) + " (J2000)";
    }
    if (this instanceof OfDate star) {
      return equatorial("RA", star.place().ra(), star.place().dec()) + " (of date)";
    }
    if (this instanceof HourAngle fixed) {
      return equatorial("HA", fixed.place().hourAngle(), fixed.place().dec());
    }
    if (this instanceof Horizon fixed) {
      return String.format(
          Locale.ROOT,
          "azimuth %.3f altitude %.3f",
          fixed.place().azimuth().degrees(),
          fixed.place().altitude().degrees());
    }
    return ((Moving) this).name();
  }

  private static String equatorial(String label, Angle hours, Angle dec) {
    return String.format(Locale.ROOT, "%s %.5f h Dec %+.4f", label, hours.hours(), dec.degrees());
  }
}
