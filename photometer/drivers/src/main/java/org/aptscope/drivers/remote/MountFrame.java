package org.aptscope.drivers.remote;

import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.MeanPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The frame in which a mount takes and gives right ascension and declination. */
public enum MountFrame {
  OF_DATE("of date", null),
  J2000("J2000", Equinox.J2000),
  J2050("J2050", new Equinox(false, 2050)),
  B1950("B1950", Equinox.B1950);

  /** A place in the mount's frame. */
  public record Place(Angle ra, Angle dec) {}

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // A record of two primitives.
  private final @Nullable Equinox equinox;

  MountFrame(String label, @Nullable Equinox equinox) {
    this.label = label;
    this.equinox = equinox;
  }

  /** The frame that the settings specify, if any. */
  public static Optional<MountFrame> set(Settings settings) {
    return switch (settings.get(RemoteSettings.EPOCH)) {
      case AUTO -> Optional.empty();
      case OF_DATE -> Optional.of(OF_DATE);
      case J2000 -> Optional.of(J2000);
    };
  }

  public String label() {
    return label;
  }

  public Place place(ApparentPosition place, SkyView sky) {
    if (equinox == null) {
      return new Place(place.ra().positive(), place.dec());
    }
    MeanPosition mean = MeanPosition.of(sky.icrs(place), equinox);
    return new Place(mean.ra().positive(), mean.dec());
  }

  public ApparentPosition apparent(Angle ra, Angle dec, SkyView sky) {
    return equinox == null ? new ApparentPosition(ra, dec) : sky.apparent(equinox.toIcrs(ra, dec));
  }
}
