package org.aptscope.reduction.counts;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.aptscope.astro.IcrsPosition;
import org.jspecify.annotations.Nullable;

/**
 * A star, or a patch of sky, as far as it is known.
 *
 * @param magnitudes catalogue magnitudes by band: U, B, V, R, I
 */
public record Star(String name, @Nullable IcrsPosition position, Map<String, Double> magnitudes) {
  public Star {
    magnitudes = Map.copyOf(magnitudes);
  }

  /** V and B-V are NaN where they are unknown. */
  public static Star of(String name, @Nullable IcrsPosition position, double v, double bMinusV) {
    Map<String, Double> magnitudes = new HashMap<>(Map.of("V", v, "B", v + bMinusV));
    magnitudes.values().removeIf(value -> value.isNaN());
    return new Star(name, position, magnitudes);
  }

  public static Star named(String name) {
    return new Star(name, null, Map.of());
  }

  /** NaN if unknown. */
  public double magnitude(String band) {
    return magnitudes.getOrDefault(band.toUpperCase(Locale.ROOT), Double.NaN);
  }

  /** B-V, or NaN if unknown. */
  public double colour() {
    return magnitude("B") - magnitude("V");
  }
}
