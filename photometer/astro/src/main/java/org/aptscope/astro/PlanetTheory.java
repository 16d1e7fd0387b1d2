package org.aptscope.astro;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The planets by VSOP87B, from the terms that {@code generators/planets.py} keeps. SOFA's own
 * theory is out by up to 87 arcseconds for Uranus, which is wider than the pinhole.
 */
final class PlanetTheory {
  private record Term(int coordinate, int power, double amplitude, double phase, double frequency) {
    static Term of(String[] row) {
      return new Term(
          "LBR".indexOf(row[1]),
          Integer.parseInt(row[2]),
          Double.parseDouble(row[3]),
          Double.parseDouble(row[4]),
          Double.parseDouble(row[5]));
    }
  }

  /** From the theory's ecliptic to the equator of J2000, as its authors give it. */
  private static final double[][] TO_EQUATOR = {
    {1, 0.000000440360, -0.000000190919},
    {-0.000000479966, 0.917482137087, -0.397776982902},
    {0, 0.397776982902, 0.917482137087}
  };

  private static final Map<String, List<Term>> TERMS = load();

  private PlanetTheory() {}

  /** In au, for days of TT since J2000. */
  static Vector fromSun(String planet, double tt) {
    double millennia = tt / 365_250;
    double[] sums = new double[3];
    for (Term term : Objects.requireNonNull(TERMS.get(planet))) {
      double value = term.amplitude * Math.cos(term.phase + term.frequency * millennia);
      for (int i = 0; i < term.power; i++) {
        value *= millennia;
      }
      sums[term.coordinate] += value;
    }
    return Vector.towards(new Angle(sums[0]), new Angle(sums[1]))
        .times(sums[2])
        .rotated(TO_EQUATOR);
  }

  private static Map<String, List<Term>> load() {
    try (InputStream in =
        Objects.requireNonNull(PlanetTheory.class.getResourceAsStream("planets.tsv"))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
          .lines()
          .map(line -> line.split("\t"))
          .collect(
              Collectors.groupingBy(
                  row -> row[0], Collectors.mapping(Term::of, Collectors.toList())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
