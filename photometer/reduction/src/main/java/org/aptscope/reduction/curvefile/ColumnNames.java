package org.aptscope.reduction.curvefile;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the headers of light curves call their columns, without case or punctuation. */
enum ColumnNames {
  /** A time on no stated scale. */
  TIME("t|time|date|datetime|timestamp|dateobs|phase|(?:date|time|datetime)?utc?(?:date|time)?"),
  MAGNITUDE("(?:d|delta|diff|differential|rel)?mag(?:nitude)?s?|dm|varabsmag|vc|vc1"),
  /** The magnitude in a named band. */
  BAND_MAGNITUDE("(?:d|delta)?(?:mag)?([ubvrig])(?:mag|magnitude)?"),
  FLUX("(?:norm|normali[sz]ed|rel|relative|pdcsap|sap|kspsap|det)?flux|relfluxt1n?"),
  ERROR(
      "(?:mag|m|flux)?(?:err|error|sigma|unc|uncertainty)|(?:e|err|error|sigma)(?:mag|flux)"
          + "|s1|varabserr|relfluxerrt1n?"),
  BAND("filter|filt|band|passband"),
  STAR("star|starname|starid|name|target|object"),
  OBSERVER("observer|observercode|obscode"),
  /** A point is not used if this holds anything but 0 or "false". */
  FLAGS("flags|quality|fainterthan"),
  SIMULATED("simulated");

  private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\s*[(\\[].*");

  private final Pattern spellings;

  ColumnNames(String spellings) {
    this.spellings = Pattern.compile(spellings);
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  private Matcher matcher(String name) {
    return spellings.matcher(key(UNIT.matcher(name).replaceFirst("")));
  }

  boolean matches(String name) {
    return matcher(name).matches();
  }

  /** The band of a column such as "Vmag". */
  static Optional<String> band(String name) {
    Matcher found = BAND_MAGNITUDE.matcher(name);
    return found.matches()
        ? Optional.of(found.group(1).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  /** The scale of a column such as "HJD", "JD (heliocentric)" or "Time (BJD)". */
  static Optional<TimeScale> scale(String name) {
    Matcher unit = UNIT.matcher(name);
    if (!unit.find()) {
      return TimeScale.parse(name);
    }
    String bare = name.substring(0, unit.start());
    Optional<TimeScale> outer = TimeScale.parse(bare);
    return TimeScale.parse(name)
        .or(
            () ->
                TimeScale.parse(unit.group())
                    .filter(any -> outer.isPresent() || TIME.matches(bare)))
        .or(() -> outer);
  }

  static boolean isTime(String name) {
    return TIME.matches(name) || scale(name).isPresent();
  }

  static boolean isValue(String name) {
    return MAGNITUDE.matches(name) || BAND_MAGNITUDE.matches(name) || FLUX.matches(name);
  }
}
