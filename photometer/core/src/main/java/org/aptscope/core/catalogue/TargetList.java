package org.aptscope.core.catalogue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.jspecify.annotations.Nullable;

/**
 * An observer's own table of stars. It must have a header; whatever it leaves out comes from the
 * catalogue.
 *
 * @param columns for each of our columns that was found, its title in the file
 */
record TargetList(List<ListedTarget> targets, Map<String, String> columns, List<String> warnings) {
  /** The eclipses are null if the row has no epoch and period. */
  record ListedTarget(FieldObject variable, @Nullable Eclipses eclipses) {}

  private static final Columns COLUMNS =
      Columns.of("name")
          .optional(
              "ra",
              "dec",
              "equinox",
              "epoch",
              "minimum_hjd",
              "period_d",
              "max_v",
              "primary_v",
              "secondary_v",
              "eclipse_fraction",
              "secondary_phase",
              "minimum_error_d",
              "period_error_d")
          .alias("name", "star", "star_name", "target", "object", "variable", "var_name")
          .alias("ra", "ra_deg", "ra_j2000", "ra2000", "right_ascension", "var_ra")
          .alias("dec", "dec_deg", "dec_j2000", "dec2000", "de_j2000", "declination", "var_dec")
          .alias("equinox", "var_epoch")
          .alias("minimum_hjd", "epoch_hjd", "hjd", "hjd0", "t0", "m0")
          .alias("period_d", "period", "period_days", "p")
          .alias("max_v", "max", "maximum", "v", "v_mag", "var_v")
          .alias("primary_v", "min", "min_i", "primary")
          .alias("secondary_v", "min_ii", "secondary");

  private static final Pattern EQUINOX = Pattern.compile("(?i)[JB]? ?(19|20)\\d\\d([.,]\\d)?");
  private static final Pattern NOT_DAYS =
      Pattern.compile("(?i).*[(\\[](?!\\s*(d|days?|HJD|HJD[ _]UTC)\\s*[)\\]]).*");
  private static final Pattern HOURS = Pattern.compile("(?i).*[(\\[]\\s*(h|hr|hours?)\\s*[)\\]]");
  private static final double ASSUMED_MAGNITUDE = 8;
  private static final double ASSUMED_DEPTH = 0.5;

  static TargetList read(String name, byte[] bytes, BinaryCatalogue catalogue, int most) {
    try (Table table = Table.open(name, new ByteArrayInputStream(bytes), COLUMNS)) {
      Map<String, String> titles = table.titles();
      if (table.header().isEmpty()) {
        throw new BadInput(
            name
                + " has no header with a column called name; a list of stars begins with a line such as name,ra,dec,epoch,period");
      }
      for (String column :
          List.of("epoch", "minimum_hjd", "period_d", "minimum_error_d", "period_error_d")) {
        if (NOT_DAYS.matcher(titles.getOrDefault(column, "")).matches()) {
          throw new BadInput(
              name
                  + ": \""
                  + titles.get(column)
                  + "\" must be in days, and a date must be HJD; convert the column, and take the unit from its title");
        }
      }
      List<String> warnings = new ArrayList<>();
      List<String> unused =
          table.header().stream()
              .filter(title -> !title.isBlank() && !titles.containsValue(title))
              .toList();
      if (!unused.isEmpty()) {
        warnings.add(name + ": these columns are not used: " + String.join(", ", unused));
      }
      Map<String, ListedTarget> targets = new LinkedHashMap<>();
      table.forEach(
          row -> {
            if (targets.size() == most) {
              throw row.error("that would make over " + most + " programmes; import fewer");
            }
            FieldObject variable =
                variable(
                    row,
                    HOURS.matcher(titles.getOrDefault("ra", "")).matches(),
                    catalogue,
                    warnings);
            if (targets.put(
                    Names.key(variable.name()),
                    new ListedTarget(variable, eclipses(row, variable, catalogue, warnings)))
                != null) {
              throw row.error(variable.name() + " is listed twice; remove one");
            }
          });
      if (targets.isEmpty()) {
        throw new BadInput(name + " lists no stars");
      }
      return new TargetList(List.copyOf(targets.values()), titles, warnings);
    }
  }

  /** "Epoch" is the usual word both for the equinox of a position and for the time of a minimum. */
  private static boolean epochIsEquinox(Row row) {
    return EQUINOX.matcher(row.text("epoch", "")).matches();
  }

  private static FieldObject variable(
      Row row, boolean raInHours, BinaryCatalogue catalogue, List<String> warnings) {
    IcrsPosition place = row.has("ra") || row.has("dec") ? position(row, raInHours) : null;
    FieldObject star = row.parse("name", name -> catalogue.star(name, place));
    if (place != null) {
      Optional<IcrsPosition> named = new StarCatalogue().find(star.name()).map(Star::position);
      if (named
          .filter(known -> known.separation(place).compareTo(BinaryCatalogue.SAME_NAME) > 0)
          .isPresent()) {
        throw row.error(
            star.name()
                + " is at "
                + Positions.format(named.get())
                + ", not "
                + Positions.format(place)
                + "; a plain number for RA is taken as degrees, and the equinox as J2000");
      }
      if (star.magnitude() == null) {
        warnings.add(
            row.where()
                + ": the catalogue has no star at "
                + Positions.format(place)
                + "; check it, unless "
                + star.name()
                + " is fainter than V = 8");
      }
    }
    Double brightest = row.numberOrNull("max_v");
    return brightest == null
        ? star
        : row.parse(
            "max_v",
            unused ->
                new FieldObject(
                    star.name(), star.position(), Steps.NONE, brightest, star.colour()));
  }

  private static IcrsPosition position(Row row, boolean raInHours) {
    String ra = row.text("ra");
    String pair = ra + (raInHours && ra.matches("[\\d.,]+") ? "h" : "") + "; " + row.text("dec");
    String equinox = row.text("equinox", epochIsEquinox(row) ? row.text("epoch") : "");
    return row.parse("ra", unused -> Positions.parse(pair, Equinox.parse(equinox)));
  }

  private static @Nullable Eclipses eclipses(
      Row row, FieldObject variable, BinaryCatalogue catalogue, List<String> warnings) {
    Double inEpoch = epochIsEquinox(row) ? null : row.numberOrNull("epoch");
    Double named = row.numberOrNull("minimum_hjd");
    if (inEpoch != null && named != null) {
      throw row.error("both epoch and another column hold the time of a minimum; remove one");
    }
    Double epoch = named == null ? inEpoch : named;
    Double period = row.numberOrNull("period_d");
    if (epoch == null && period == null) {
      return null;
    }
    if (epoch == null || period == null) {
      throw row.error(
          "an ephemeris needs both the HJD of a minimum (column epoch) and the period in days (column period)");
    }
    Optional<Eclipses> known = Optional.ofNullable(catalogue.eclipses(variable));
    Optional<Double> primary =
        figure(row, "primary_v").or(() -> known.map(Eclipses::primaryMagnitude));
    double brightest = Objects.requireNonNullElse(variable.magnitude(), ASSUMED_MAGNITUDE);
    if (primary.isEmpty()) {
      warnings.add(
          row.where()
              + ": the eclipse of "
              + variable.name()
              + " is taken to be "
              + ASSUMED_DEPTH
              + " mag deep; give its V in a column primary_v");
    } else if (variable.magnitude() != null && primary.get() <= brightest) {
      throw row.error(
          "V at primary minimum must be fainter than the "
              + brightest
              + " at maximum; give the magnitude, not the depth");
    }
    Double secondary =
        figure(row, "secondary_v").or(() -> known.map(Eclipses::secondaryMagnitude)).orElse(null);
    Double fraction =
        figure(row, "eclipse_fraction").or(() -> known.map(Eclipses::fraction)).orElse(null);
    Double phase = row.numberOrNull("secondary_phase");
    Double epochError = row.numberOrNull("minimum_error_d");
    Double periodError = row.numberOrNull("period_error_d");
    return row.parse(
        "name",
        unused ->
            new Eclipses(
                epoch,
                period,
                primary.orElse(Math.round(100 * (brightest + ASSUMED_DEPTH)) / 100.0),
                secondary,
                fraction,
                phase,
                epochError,
                periodError));
  }

  private static Optional<Double> figure(Row row, String column) {
    return Optional.ofNullable(row.numberOrNull(column));
  }
}
