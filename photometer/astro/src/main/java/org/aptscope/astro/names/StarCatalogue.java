package org.aptscope.astro.names;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;

/**
 * The Hipparcos stars to V = 9, and fainter ones that are named or eclipse. Making one costs
 * nothing: the data are read at the first question, and all catalogues share them. Thread-safe.
 */
public final class StarCatalogue {
  private static final class Stars {
    static final StarTable TABLE = new StarTable();
  }

  private static final class Names {
    static final NameIndex INDEX = new NameIndex();
  }

  private static final int ROW_BITS = 17;
  private static final Pattern HD = Pattern.compile("(?i)HD[\\h_-]*0*([1-9]\\d{0,5})");

  /** By proper name, Bayer, Flamsteed or variable-star designation, or HD or HIP number. */
  public Optional<Star> find(String name) {
    String plain = name.replaceAll("(?<!\\d),|,(?!\\d)", " ");
    return Names.INDEX.hip(plain).flatMap(this::hip).or(() -> hd(plain));
  }

  private static Optional<Star> hd(String name) {
    Matcher typed = HD.matcher(name.strip());
    if (!typed.matches()) {
      return Optional.empty();
    }
    int number = Integer.parseInt(typed.group(1));
    StarTable table = Stars.TABLE;
    return IntStream.range(0, table.size())
        .filter(row -> table.hd(row) == number)
        .mapToObj(table::star)
        .findFirst();
  }

  public Optional<Star> hip(int number) {
    StarTable table = Stars.TABLE;
    for (int row = 0; row < table.size(); row++) {
      if (table.hip(row) == number) {
        return Optional.of(table.star(row));
      }
    }
    return Optional.empty();
  }

  /** The stars whose J2000 places are within the radius, the nearest first. */
  public List<Star> near(IcrsPosition centre, Angle radius) {
    StarTable table = Stars.TABLE;
    double dec = centre.dec().degrees();
    double reach = radius.degrees() + 1e-9;
    double raReach =
        Math.abs(dec) + reach >= 90
            ? 180
            : Math.toDegrees(Math.asin(radius.sin() / centre.dec().cos())) + 1e-9;
    double ra = centre.ra().degrees();
    return IntStream.range(table.firstFrom(dec - reach), table.firstFrom(dec + reach))
        .filter(row -> Math.abs(Math.abs(table.raDegrees(row) - ra) - 180) >= 180 - raReach)
        .mapToObj(table::star)
        .filter(star -> star.position().separation(centre).compareTo(radius) <= 0)
        .sorted(Comparator.comparing(star -> star.position().separation(centre)))
        .toList();
  }

  /** The stars down to a magnitude, the brightest first. Each is made only when it is reached. */
  public Stream<Star> brightestFirst(double faintest) {
    StarTable table = Stars.TABLE;
    return IntStream.range(0, table.size())
        .filter(row -> table.centimagnitudes(row) / 100.0 <= faintest)
        .map(row -> (table.centimagnitudes(row) << ROW_BITS) | row)
        .sorted()
        .mapToObj(key -> table.star(key & ((1 << ROW_BITS) - 1)));
  }

  int size() {
    return Stars.TABLE.size();
  }
}
