package org.aptscope.core.programme;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.mount.Steps;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** The AAVSO's list of photoelectric programme stars ({@code starparm.csv}), read as programmes. */
public record PepList(List<Programme> programmes, List<String> warnings) {
  private static final Columns COLUMNS =
      Columns.of(
              "usename", "auid", "desig", "vrah", "vram", "vras", "vded", "vdem", "vdes", "vspec",
              "vvmag", "vbmv", "cname", "crah", "cram", "cras", "cded", "cdem", "cdes", "cvmag",
              "cbmv", "kname", "krah", "kram", "kras", "kded", "kdem", "kdes", "kvmag")
          .optional("deltabmv")
          .further();
  private static final Angle PINHOLE_RADIUS = Angle.ofArcseconds(30);
  private static final double CATALOGUE_DEPTH = 9;

  public PepList {
    programmes = List.copyOf(programmes);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads a list; the name is for messages. Doubtful positions are kept as given, with a warning.
   */
  public static PepList read(String name, InputStream bytes) {
    List<Programme> programmes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Table.open(name, bytes, COLUMNS)
        .forEach(
            row -> {
              String variableName = row.text("usename");
              for (int repeat = 2; !seen.add(Names.key(variableName)); repeat++) {
                variableName = row.text("usename") + " (" + repeat + ")";
              }
              FieldObject variable = star(row, "v", variableName);
              FieldObject comparison = star(row, "c", row.text("cname"));
              FieldObject check = star(row, "k", row.text("kname"));
              programmes.add(
                  new Programme(
                      variable,
                      comparison,
                      check,
                      ComparisonStars.sky(variable.position(), comparison.position()),
                      null,
                      List.of(),
                      Programme.Sequence.AAVSO,
                      null,
                      null));
              doubt(variable)
                  .ifPresent(
                      doubt -> warnings.add(row.where() + ": " + variable.name() + ": " + doubt));
              doubt(comparison)
                  .ifPresent(
                      doubt ->
                          warnings.add(
                              row.where()
                                  + ": the comparison star of "
                                  + variable.name()
                                  + ": "
                                  + doubt));
              doubt(check)
                  .ifPresent(
                      doubt ->
                          warnings.add(
                              row.where()
                                  + ": the check star of "
                                  + variable.name()
                                  + ": "
                                  + doubt));
            });
    if (programmes.isEmpty()) {
      throw new BadInput(name + " lists no stars");
    }
    return new PepList(programmes, warnings);
  }

  private static FieldObject star(Row row, String prefix, String name) {
    double hours = sexagesimal(row, prefix + "rah", prefix + "ram", prefix + "ras");
    double degrees = sexagesimal(row, prefix + "ded", prefix + "dem", prefix + "des");
    if (hours < 0 || hours > 24 || Math.abs(degrees) > 90) {
      throw row.error("the position of " + name + " is not on the sky");
    }
    Double magnitude = row.numberOrNull(prefix + "vmag");
    Double colour = prefix.equals("k") ? null : row.numberOrNull(prefix + "bmv");
    return row.parse(
        "usename",
        unused ->
            new FieldObject(
                name, IcrsPosition.ofDegrees(15 * hours, degrees), Steps.NONE, magnitude, colour));
  }

  private static double sexagesimal(Row row, String whole, String minutes, String seconds) {
    double[] parts = {row.number(whole), row.number(minutes), row.number(seconds)};
    if (Math.abs(parts[1]) > 60 || Math.abs(parts[2]) > 60) {
      throw row.error(minutes + " and " + seconds + " must be at most 60");
    }
    // The sign is read from the text, as that of -0 is lost in a number.
    boolean negative =
        Stream.of(whole, minutes, seconds).anyMatch(column -> row.text(column).matches("[-−].*"));
    return (negative ? -1 : 1)
        * (Math.abs(parts[0]) + Math.abs(parts[1]) / 60 + Math.abs(parts[2]) / 3600);
  }

  private static Optional<String> doubt(FieldObject object) {
    IcrsPosition given = object.position();
    if (!new StarCatalogue().near(given, PINHOLE_RADIUS).isEmpty()) {
      return Optional.empty();
    }
    Map<String, IcrsPosition> slips = new LinkedHashMap<>();
    slips.put("the other sign of declination", new IcrsPosition(given.ra(), given.dec().times(-1)));
    slips.put(
        "one minute less of right ascension",
        new IcrsPosition(given.ra().minus(Angle.ofHours(1 / 60.0)), given.dec()));
    slips.put(
        "one minute more of right ascension",
        new IcrsPosition(given.ra().plus(Angle.ofHours(1 / 60.0)), given.dec()));
    String hint =
        slips.entrySet().stream()
            .flatMap(
                slip ->
                    new StarCatalogue()
                        .near(slip.getValue(), PINHOLE_RADIUS).stream()
                            .map(star -> "; with " + slip.getKey() + " it is " + star.name()))
            .findFirst()
            .or(
                () ->
                    new StarCatalogue()
                        .find(object.name())
                        .map(
                            star ->
                                "; the catalogue has it at " + Positions.format(star.position())))
            .orElse(
                Objects.requireNonNullElse(object.magnitude(), 0.0) > CATALOGUE_DEPTH - 1
                    ? "; it may be too faint for the catalogue"
                    : "");
    return Optional.of("no star at " + Positions.format(given) + hint);
  }
}
