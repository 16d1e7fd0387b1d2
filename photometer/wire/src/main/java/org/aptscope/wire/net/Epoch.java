package org.aptscope.wire.net;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.settings.Setting;

/** The frame in which an endpoint's right ascensions and declinations are given. */
public enum Epoch {
  J2000("J2000"),
  OF_DATE("of date");

  private final String label;

  Epoch(String label) {
    this.label = label;
  }

  public static Setting<Epoch> setting(String section, Epoch fallback) {
    return Setting.choice(
        section + ".epoch",
        fallback,
        "The epoch of this endpoint's coordinates; the client must use the same.");
  }

  public MountTarget target(Angle ra, Angle dec) {
    return this == J2000
        ? new MountTarget.Catalogue(new IcrsPosition(ra, dec))
        : new MountTarget.OfDate(new ApparentPosition(ra, dec));
  }

  public Angle ra(Pointing pointing) {
    return this == J2000 ? pointing.icrs().ra() : pointing.apparent().ra();
  }

  public Angle dec(Pointing pointing) {
    return this == J2000 ? pointing.icrs().dec() : pointing.apparent().dec();
  }

  public String label() {
    return label;
  }
}
