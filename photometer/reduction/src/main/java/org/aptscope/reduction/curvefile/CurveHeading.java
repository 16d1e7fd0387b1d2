package org.aptscope.reduction.curvefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the lines above a light curve's points say: its header, and what they declare. */
final class CurveHeading {
  /** As "#DATE=HJD", "Aperture: 1, Filter: V, JD: geocentric" and "Variable", a tab, "RZ Cas". */
  private static final Pattern DECLARATION =
      Pattern.compile("(?:^[#\"\\s]*|,\\s*)(\\p{L}[\\p{L} _]{0,20}?) *[=:\\t]\\s*([^,;\\t\"]*)");

  private static final Pattern FIELDS = Pattern.compile("(?i)^\\W*FIELDS\\s*=(.*)");
  private static final Pattern ONLY_SAYS = Pattern.compile("(?i)^\\W*times? (?:are |is )?(?:in )?");
  private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\\t");
  private static final int MOST_LINES = 2000;

  /** The fields of the AAVSO Extended format, whose files need not name them. */
  private static final List<String> AAVSO_EXTENDED =
      List.of(
          "NAME DATE MAG MERR FILT TRANS MTYPE CNAME CMAG KNAME KMAG AMASS GROUP CHART NOTES"
              .split(" "));

  private record Line(String text, List<String> cells, boolean comment) {
    boolean declares() {
      return text.matches("[#\"\\s]*[\\p{L} ]+[=:].*");
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private final Map<String, String> declared = new HashMap<>();
  private @Nullable TimeScale scale;
  private String star = "";
  private String band = "";

  /**
   * @param cells the line, less any comment sign, split as the points are
   */
  void add(String text, List<String> cells, boolean comment) {
    Line line = new Line(text, cells, comment);
    if (lines.size() < MOST_LINES) {
      lines.add(line);
    }
    // A scale in a sentence proves nothing: "HJD correction not applied".
    TimeScale.parse(ONLY_SAYS.matcher(text).replaceFirst("")).ifPresent(named -> scale = named);
    if (line.declares() || cells.stream().noneMatch(ColumnNames::isValue)) {
      DECLARATION
          .matcher(text)
          .results()
          .forEach(one -> declare(one.group(1), one.group(2).strip()));
    }
  }

  private void declare(String name, String value) {
    String key = ColumnNames.key(name);
    declared.put(key, value);
    switch (key) {
      case "date", "jd", "time", "timescale", "timesystem", "titlex" ->
          TimeScale.parse(value).ifPresent(named -> scale = named);
      case "name", "star", "variable", "var", "object", "target" -> star = value;
      case "filter", "band" -> band = value;
      default -> {}
    }
  }

  Optional<TimeScale> scale() {
    return Optional.ofNullable(scale);
  }

  String star() {
    return star;
  }

  String band() {
    return band;
  }

  String observer() {
    return declared.getOrDefault("obscode", "");
  }

  boolean saysSimulated() {
    return lines.stream().anyMatch(line -> line.text.contains("SIMULATED"));
  }

  /** For a file with no header, the unit that the nearest line above it mentions. */
  Optional<CurveUnit> unit() {
    for (int i = lines.size() - 1; i >= 0; i--) {
      Optional<CurveUnit> unit = CurveColumns.unitIn(lines.get(i).text);
      if (unit.isPresent()) {
        return unit;
      }
    }
    return Optional.empty();
  }

  /**
   * The columns' names, or none if the file has no header.
   *
   * @param width how many cells a row of points has, and how many up to the last that is filled
   */
  List<String> header(int width, int filled) {
    if (declared.getOrDefault("type", "").equalsIgnoreCase("extended")) {
      return AAVSO_EXTENDED;
    }
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      for (List<String> names : readings(line)) {
        boolean fits = names.size() >= filled && names.size() <= width;
        if (fits && names.stream().anyMatch(CurveHeading::isKnown)) {
          return names;
        }
      }
      long known = line.declares() ? 0 : line.cells.stream().filter(CurveHeading::isKnown).count();
      if (line.cells.size() > 1 && known >= (line.comment ? line.cells.size() : 2)) {
        return line.cells;
      }
    }
    // Names that mean nothing to us are still a header, under which nothing may be guessed.
    return lines.stream()
        .filter(line -> !line.comment && !line.declares())
        .map(Line::cells)
        .filter(cells -> filled(cells) >= filled && filled(cells) <= width)
        .reduce((earlier, later) -> later)
        .orElse(List.of());
  }

  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  private static boolean isKnown(String name) {
    return ColumnNames.isTime(name) || ColumnNames.isValue(name);
  }

  /** The ways in which a line may be a header, as it need not have the delimiter of the points. */
  private static List<List<String>> readings(Line line) {
    Matcher fields = FIELDS.matcher(line.text);
    if (fields.matches()) {
      return List.of(List.of(fields.group(1).strip().split("\\s*,\\s*")));
    }
    String bare = line.text.replaceFirst("^\\s*#+", "").strip();
    if (line.declares()) {
      return List.of();
    }
    return List.of(
        line.cells,
        line.cells.subList(0, filled(line.cells)),
        List.of(WIDE_GAP.split(bare)),
        List.of(bare.split("\\s*,\\s*")),
        List.of(bare.split("\\s+")));
  }
}
