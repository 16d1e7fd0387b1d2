package org.aptscope.reduction.counts;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.aptscope.astro.IcrsPosition;
import org.jspecify.annotations.Nullable;

/**
 * A star, or a patch of sky, as far as it is known.
 *
 * @param magnitudes catalogue magnitudes by band: U, B, V, R, I
 */
public record ObservedStar(
    String name, @Nullable IcrsPosition position, Map<String, Double> magnitudes) {
  private static final Set<String> UNFILTERED =
      Set.of("C", "CV", "CLEAR", "NONE", "OPEN", "UNFILTERED");

  public ObservedStar {
    magnitudes = Map.copyOf(magnitudes);
  }

  /** V and B-V are NaN where they are unknown. */
  public static ObservedStar of(
      String name, @Nullable IcrsPosition position, double v, double bMinusV) {
    Map<String, Double> magnitudes = new HashMap<>(Map.of("V", v, "B", v + bMinusV));
    magnitudes.values().removeIf(value -> value.isNaN());
    return new ObservedStar(name, position, magnitudes);
  }

  public static ObservedStar named(String name) {
    return new ObservedStar(name, null, Map.of());
  }

  /** This star, with whatever it lacks taken from another entry for it. */
  public ObservedStar or(ObservedStar other) {
    Map<String, Double> all = new HashMap<>(other.magnitudes);
    all.putAll(magnitudes);
    return new ObservedStar(name, position == null ? other.position : position, all);
  }

  /** Whether two names differ only in spaces and case, as "AG PEG" and "AG Peg" do. */
  public static boolean sameName(String one, String other) {
    return key(one).equals(key(other));
  }

  /** The same for "RZ Cas", "rz_cas" and "RZCAS". */
  public static String key(String name) {
    return name.replaceAll("[\\s_]+", "").toLowerCase(Locale.ROOT);
  }

  /** Whether a filter's name means no filter. Such light is compared with V magnitudes. */
  public static boolean isUnfiltered(String filter) {
    return UNFILTERED.contains(filter.toUpperCase(Locale.ROOT));
  }

  /** NaN if unknown. */
  public double magnitude(String filter) {
    String band = isUnfiltered(filter) ? "V" : filter.toUpperCase(Locale.ROOT);
    return magnitudes.getOrDefault(band, Double.NaN);
  }

  /** B-V, or NaN if unknown. */
  public double colour() {
    return magnitude("B") - magnitude("V");
  }
}
