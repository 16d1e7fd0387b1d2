package org.aptscope.core.catalogue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Names;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/**
 * One of Kreiner's lists of elements: {@code allstars-cat.txt}, with two lines a record, or {@code
 * EPHEM.TXT}, which has one and no positions. An eccentric star has a second record for its
 * secondary.
 */
final class KreinerList {
  /** What the first line of a record of two says, and the place and length from its second. */
  private record Description(
      IcrsPosition position, String type, double brightest, double faintest, double eclipseDays) {}

  /** The epoch lies among the minima that were used, where the list says when those were. */
  private record Elements(
      String name,
      double epoch,
      double period,
      @Nullable Double epochError,
      double periodError,
      @Nullable Description description) {}

  private static final Pattern STAR =
      Pattern.compile(
          "(?i)(\\S.{0,11}?) ([A-Z]{3}) (-?[\\d.]+) ?- ?([\\d.]+) (?:(\\S+) )?(?:.{1,30} )?(PRI|SEC|ALL)");
  private static final Pattern PLACE =
      Pattern.compile(
          "(\\d+ \\d+ [\\d.]+) ([-+]? ?\\d+ \\d+ [\\d.]+) (2000|1950)(?:\\.0)? ([\\d.]+) [\\d.]+ ([\\d.]+) (2\\d{6}\\.\\d*)(?: [\\d.]+)?");
  private static final Pattern ONE_LINE =
      Pattern.compile(
          "(?i)([A-Z]{3}) (\\S.{0,11}?) (PRI|SEC|ALL) (2\\d{6}\\.\\d*) ?\\( ?(\\d+|\\*)\\) ?([\\d.]+) ?\\( ?(\\d+|\\*)\\)(?:[\\d ]* (\\d{4})-(\\d{4}))?.*");
  private static final Pattern HAS_EPOCH = Pattern.compile("2[345]\\d{5}\\.\\d");
  private static final int LONGEST_LINE = 200;
  private static final int LINES_TO_TELL = 100;
  private static final int LINES_NAMED = 5;

  /** The lists are fitted to recent minima, so their periods are better than a catalogue's. */
  private static final double PERIOD_ERROR = 1e-6;

  private static final double LEAST_EPOCH_ERROR = 0.001;
  private static final double USUAL_ALGOL_FRACTION = 0.1;

  private final Map<String, Elements> primaries = new LinkedHashMap<>();
  private final Map<String, Elements> secondaries = new HashMap<>();
  private final List<String> unread = new ArrayList<>();
  private final String fileName;
  private int unknown;

  KreinerList(String fileName, List<String> lines) {
    this.fileName = fileName;
    for (int i = 0; i < lines.size(); i++) {
      String line = squeezed(lines.get(i));
      Matcher one = ONE_LINE.matcher(line);
      Matcher place = PLACE.matcher(line);
      Matcher star = STAR.matcher(i == 0 ? "" : squeezed(lines.get(i - 1)));
      try {
        if (one.matches()) {
          keep(one.group(3), elements(one));
        } else if (place.matches() && star.matches()) {
          keep(star.group(6), elements(star, place));
        } else if (HAS_EPOCH.matcher(line).find()) {
          unread.add("line " + (i + 1));
        }
      } catch (IllegalArgumentException misprint) {
        unread.add("line " + (i + 1));
      }
    }
  }

  static boolean recognises(List<String> lines) {
    return lines.stream()
        .limit(LINES_TO_TELL)
        .map(KreinerList::squeezed)
        .anyMatch(line -> ONE_LINE.matcher(line).matches() || PLACE.matcher(line).matches());
  }

  private static String squeezed(String line) {
    return line.substring(0, Math.min(LONGEST_LINE, line.length())).replaceAll("\\h+", " ").strip();
  }

  private void keep(String kind, Elements elements) {
    (kind.equalsIgnoreCase("SEC") ? secondaries : primaries)
        .put(Names.key(elements.name), elements);
  }

  private static String name(String designation, String constellation) {
    return designation.replaceAll("[ .]", "") + " " + constellation;
  }

  private static Elements elements(Matcher star, Matcher place) {
    double brightest = Double.parseDouble(star.group(3));
    double second = Double.parseDouble(star.group(4));
    double period = Double.parseDouble(place.group(5));
    Description description =
        new Description(
            Positions.parse(
                place.group(1), place.group(2).replaceFirst("^([-+]) ", "$1"), place.group(3)),
            Objects.requireNonNullElse(star.group(5), ""),
            brightest,
            // Some records give the amplitude in place of the minimum.
            second < brightest ? Math.round(1000 * (brightest + second)) / 1000.0 : second,
            Double.parseDouble(place.group(4)));
    return new Elements(
        name(star.group(1), star.group(2)),
        Double.parseDouble(place.group(6)),
        period,
        null,
        rounded(PERIOD_ERROR * period),
        description);
  }

  private static Elements elements(Matcher line) {
    BigDecimal epoch = new BigDecimal(line.group(4));
    BigDecimal period = new BigDecimal(line.group(6));
    if (period.signum() <= 0) {
      throw new BadInput("the period is 0");
    }
    Double epochError =
        line.group(5).equals("*")
            ? null
            : Double.valueOf(Math.max(LEAST_EPOCH_ERROR, inLastDigit(line.group(5), epoch)));
    double periodError =
        line.group(7).equals("*")
            ? Ephemeris.USUAL_PERIOD_ERROR * period.doubleValue()
            : inLastDigit(line.group(7), period);
    if (line.group(8) != null) {
      // Every epoch has been moved to 2002, which says nothing of how fresh the elements are.
      double year = (Integer.parseInt(line.group(8)) + Integer.parseInt(line.group(9)) + 1) / 2.0;
      double middle = 2451545 + 365.25 * (year - 2000);
      epoch =
          epoch.add(
              period.multiply(
                  BigDecimal.valueOf(
                      Math.round((middle - epoch.doubleValue()) / period.doubleValue()))));
    }
    return new Elements(
        name(line.group(2), line.group(1)),
        epoch.doubleValue(),
        period.doubleValue(),
        epochError,
        rounded(periodError),
        null);
  }

  private static double inLastDigit(String error, BigDecimal of) {
    return of.ulp().multiply(new BigDecimal(error)).doubleValue();
  }

  private static double rounded(double error) {
    return BigDecimal.valueOf(error).round(new MathContext(2)).doubleValue();
  }

  /**
   * A star that the catalogue has keeps its name, place and light curve, and takes only the times.
   */
  List<EclipsingBinary> stars(BinaryCatalogue catalogue) {
    List<EclipsingBinary> stars = new ArrayList<>();
    for (Elements listed : primaries.values()) {
      Description description = listed.description;
      Optional<EclipsingBinary> known =
          description == null
              ? catalogue.find(listed.name)
              : catalogue.find(listed.name, description.position);
      try {
        Optional<EclipsingBinary> base =
            known.or(() -> Optional.ofNullable(description).map(own -> described(listed, own)));
        base.ifPresentOrElse(star -> stars.add(timed(star, listed)), () -> unknown++);
      } catch (BadInput impossible) {
        unread.add(listed.name);
      }
    }
    return stars;
  }

  private static EclipsingBinary described(Elements listed, Description star) {
    Double fraction =
        star.eclipseDays > 0
            ? Double.valueOf(Math.min(0.5, rounded(star.eclipseDays / listed.period)))
            : star.type.startsWith("EA") ? Double.valueOf(USUAL_ALGOL_FRACTION) : null;
    // The list has no depth for the secondary, which in a contact binary is nearly the primary's.
    Double secondary = star.type.startsWith("EW") ? Double.valueOf(star.faintest) : null;
    return new EclipsingBinary(
        listed.name,
        star.position,
        star.type,
        star.brightest,
        new Eclipses(listed.epoch, listed.period, star.faintest, secondary, fraction),
        EclipsingBinary.Source.IMPORTED);
  }

  private EclipsingBinary timed(EclipsingBinary star, Elements listed) {
    Eclipses times =
        new Eclipses(
            listed.epoch,
            listed.period,
            star.eclipses().primaryMagnitude(),
            null,
            null,
            secondaryPhase(listed),
            listed.epochError,
            listed.periodError);
    return new EclipsingBinary(
        star.name(),
        star.position(),
        star.type(),
        star.magnitude(),
        star.eclipses().timedAs(times),
        EclipsingBinary.Source.IMPORTED);
  }

  /**
   * As the orbit turns the two periods differ, so the phase is taken at the end of 2020, when the
   * lists were fresh, or at a later epoch.
   */
  private @Nullable Double secondaryPhase(Elements primary) {
    Elements secondary = secondaries.get(Names.key(primary.name));
    if (secondary == null) {
      return null;
    }
    double time =
        Ephemeris.catalogued(secondary.epoch, secondary.period)
            .next(Math.max(2459215, primary.epoch));
    return Math.round(1e5 * Ephemeris.catalogued(primary.epoch, primary.period).phase(time)) / 1e5;
  }

  /** What {@link #stars} has left out. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!unread.isEmpty()) {
      warnings.add(
          fileName
              + ": "
              + unread.size()
              + " records cannot be read and are left out: "
              + String.join(", ", unread.subList(0, Math.min(LINES_NAMED, unread.size())))
              + (unread.size() > LINES_NAMED ? " and more" : ""));
    }
    if (unknown > 0) {
      warnings.add(
          fileName
              + " has no positions, so "
              + unknown
              + " stars that the catalogue lacks are left out; import allstars-cat.txt first to have them");
    }
    return warnings;
  }
}
